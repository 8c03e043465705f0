package clp

import (
	"math"
	"reflect"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
)

// Struct states a fact of a deftemplate with the fields of a struct, or of a
// pointer to one. Only fields with a tag count, and there must be some:
//
//	type Order struct {
//		ID    int      `clp:"id"`
//		State string   `clp:"state,symbol"`   // a symbol rather than a string
//		Items []string `clp:"items"`          // a multislot
//		Note  string   `clp:"note,omitempty"` // if empty, the slot's default
//	}
//
// A field may be a number, a bool, a string, a [Value], a [fuzzy.Value], or a
// slice of those. The fields of an embedded struct count as the outer one's.
func Struct[T any](template string, v T) Statement {
	content, slots := reflect.Indirect(reflect.ValueOf(v)), make(Slots)
	fields, err := slotFields(content)
	if err != nil {
		return Statement{err: err}
	}
	for _, f := range fields {
		field, missing := content.FieldByIndexErr(f.index)
		if missing != nil || f.omitEmpty && field.IsZero() {
			continue
		}
		slots[f.slot], err = encode(field, f.symbol)
		if err != nil {
			return Statement{err: err}
		}
	}
	return Slotted(template, slots)
}

// Scan returns a struct, tagged as for [Struct], filled from the slots of a fact.
func Scan[T any](f Fact) (T, error) {
	var result T
	content := reflect.ValueOf(&result).Elem()
	fields, err := slotFields(content)
	if err != nil {
		return result, err
	}
	for _, wanted := range fields {
		field, err := wanted.reach(content)
		switch v := f.slot(wanted.slot); {
		case err != nil:
			return result, err
		case v.Kind() == KindVoid:
			return result, hostError("the fact %s has no slot %s", f, wanted.slot)
		case !decode(v, field):
			return result, hostError("slot %s holds %s, which does not fit a field of type %s", wanted.slot,
				v.v.Describe(), field.Type())
		}
	}
	return result, nil
}

// A slotField is a field of a struct that stands for a slot.
type slotField struct {
	slot              string
	symbol, omitEmpty bool
	index             []int
}

// slotFields returns the tagged fields of a struct. A tag that would have no
// effect is an error, and so is the lack of any.
func slotFields(v reflect.Value) (fields []slotField, err error) {
	if v.Kind() != reflect.Struct {
		return nil, hostError("expected a struct, but got a value of kind %s", v.Kind())
	}
	for _, field := range reflect.VisibleFields(v.Type()) {
		tag := field.Tag.Get("clp")
		if tag == "" || isLeftOut(v.Type(), field.Index) {
			continue
		}
		if !field.IsExported() {
			return nil, hostError("the field %s of %s has a tag, but is not exported", field.Name, v.Type())
		}
		f, err := parseTag(field)
		if err != nil {
			return nil, err
		}
		fields = append(fields, f)
	}
	if len(fields) == 0 && v.NumField() > 0 {
		return nil, hostError("no field of %s has a tag; name the slot of each, as in `clp:\"level\"`", v.Type())
	}
	return fields, nil
}

// isLeftOut reports whether a field has the tag "-", or lies in one that has a tag.
func isLeftOut(t reflect.Type, index []int) bool {
	for depth := 1; depth < len(index); depth++ {
		if t.FieldByIndex(index[:depth]).Tag.Get("clp") != "" {
			return true
		}
	}
	return t.FieldByIndex(index).Tag.Get("clp") == "-"
}

func parseTag(field reflect.StructField) (slotField, error) {
	words := strings.Split(field.Tag.Get("clp"), ",")
	f := slotField{slot: words[0], index: field.Index}
	for _, option := range words[1:] {
		switch option {
		case "":
		case "symbol":
			f.symbol = true
		case "omitempty":
			f.omitEmpty = true
		default:
			return f, hostError("the tag of the field %s has the option %q; the options are symbol and omitempty",
				field.Name, option)
		}
	}
	return f, nil
}

// reach returns the field in v, making the embedded structs on the way to it.
func (f slotField) reach(v reflect.Value) (reflect.Value, error) {
	for _, i := range f.index {
		if v.Kind() == reflect.Pointer && v.IsNil() {
			if !v.CanSet() {
				return v, hostError("slot %s belongs in an embedded %s, which is not exported", f.slot, v.Type())
			}
			v.Set(reflect.New(v.Type().Elem()))
		}
		v = reflect.Indirect(v).Field(i)
	}
	return v, nil
}

func encode(field reflect.Value, symbol bool) (Value, error) {
	if v, ok := reflect.TypeAssert[Value](field); ok {
		return v, nil
	}
	if v, ok := reflect.TypeAssert[fuzzy.Value](field); ok {
		return Fuzzy(v), nil
	}
	switch kind := field.Kind(); {
	case field.CanInt():
		return Int(field.Int()), nil
	case field.CanUint() && field.Uint() <= math.MaxInt64:
		return Int(int64(field.Uint())), nil
	case field.CanFloat():
		return Float(field.Float()), nil
	case kind == reflect.Bool:
		return Bool(field.Bool()), nil
	case kind == reflect.String && symbol:
		return Symbol(field.String()), nil
	case kind == reflect.String:
		return String(field.String()), nil
	case kind == reflect.Slice && field.Type().Elem().Kind() != reflect.Slice:
		items := make([]Value, field.Len())
		for i := range items {
			var err error
			items[i], err = encode(field.Index(i), symbol)
			if err != nil {
				return Value{}, err
			}
		}
		return Multifield(items...), nil
	}
	return Value{}, hostError("no slot can hold the %s %v", field.Type(), field)
}

// decode sets a field, and reports whether v fits it without loss.
func decode(v Value, field reflect.Value) bool {
	switch kind := field.Kind(); {
	case field.Type() == reflect.TypeFor[Value]():
		field.Set(reflect.ValueOf(v))
	case field.Type() == reflect.TypeFor[fuzzy.Value]() && v.Kind() == KindFuzzy:
		content, _ := v.Fuzzy()
		field.Set(reflect.ValueOf(content))
	case field.CanInt() && v.v.IsInt() && !field.OverflowInt(v.Int()):
		field.SetInt(v.Int())
	case field.CanUint() && v.v.IsInt() && v.Int() >= 0 && !field.OverflowUint(uint64(v.Int())):
		field.SetUint(uint64(v.Int()))
	case field.CanFloat() && v.v.IsNumber():
		field.SetFloat(v.Float())
	case kind == reflect.Bool && (v.v == value.True || v.v == value.False):
		field.SetBool(v.Bool())
	case kind == reflect.String && v.v.Is(value.Texts):
		field.SetString(v.Text())
	case kind == reflect.Slice && v.Kind() == KindMultifield:
		return decodeAll(v.Items(), field)
	default:
		// A slot that was never given a value leaves the field zero.
		return v.v.Equal(value.Nil)
	}
	return true
}

func decodeAll(items []Value, field reflect.Value) bool {
	field.Set(reflect.MakeSlice(field.Type(), len(items), len(items)))
	for i, item := range items {
		if !decode(item, field.Index(i)) {
			return false
		}
	}
	return true
}
