package clp

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
)

// Struct states a fact of a deftemplate with the fields of a struct, or of a
// pointer to one. Only fields with a tag count:
//
//	type Order struct {
//		ID    int      `clp:"id"`
//		State string   `clp:"state,symbol"`   // a symbol rather than a string
//		Items []string `clp:"items"`          // a multislot
//		Note  string   `clp:"note,omitempty"` // if empty, the slot's default
//	}
//
// A field may be a number, a bool, a string, a [Value], a [fuzzy.Value], or a
// slice of those.
func Struct[T any](template string, v T) Statement {
	slots := make(Slots)
	err := eachTagged(reflect.ValueOf(v), func(slot string, options []string, field reflect.Value) (err error) {
		if !field.IsZero() || !slices.Contains(options, "omitempty") {
			slots[slot], err = encode(field, slices.Contains(options, "symbol"))
		}
		return err
	})
	if err != nil {
		return Statement{err: err}
	}
	return Slotted(template, slots)
}

// Scan returns a struct, tagged as for [Struct], filled from the slots of a fact.
func Scan[T any](f Fact) (T, error) {
	var result T
	err := eachTagged(reflect.ValueOf(&result), func(slot string, _ []string, field reflect.Value) error {
		v := f.Slot(slot)
		switch {
		case v.Kind() == KindVoid:
			return hostError("the fact %s has no slot %s", f, slot)
		case !decode(v, field):
			return hostError("slot %s holds %s, which does not fit a field of type %s", slot, v.v.Describe(), field.Type())
		}
		return nil
	})
	return result, err
}

func eachTagged(v reflect.Value, visit func(slot string, options []string, field reflect.Value) error) error {
	if v = reflect.Indirect(v); v.Kind() != reflect.Struct {
		return hostError("expected a struct, but got a value of kind %s", v.Kind())
	}
	for field, content := range v.Fields() {
		if tag := field.Tag.Get("clp"); tag != "" && tag != "-" && field.IsExported() {
			words := strings.Split(tag, ",")
			if err := visit(words[0], words[1:], content); err != nil {
				return err
			}
		}
	}
	return nil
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
			if items[i], err = encode(field.Index(i), symbol); err != nil {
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
