package clp

import (
	"encoding/json"
	"reflect"
	"strings"

	"fuzzyclips/internal/value"
)

// ValueOf returns the value for a Go number, bool, string, [Value], [Fact],
// [Instance] or fuzzy value, or a multifield for a slice of those. A string
// stays a string, which does not match a [Symbol]; nil is the symbol nil.
func ValueOf(x any) (Value, error) {
	switch x := x.(type) {
	case nil:
		return Value{v: value.Nil}, nil
	case Fact:
		return x.Address(), nil
	case Instance:
		return x.Address(), nil
	case json.Number:
		return numberOf(x)
	}
	list := reflect.ValueOf(x)
	if list.Kind() != reflect.Slice {
		return encode(list, false)
	}
	items := make([]Value, list.Len())
	for i := range items {
		item := list.Index(i).Interface()
		if reflect.ValueOf(item).Kind() == reflect.Slice {
			return Value{}, hostError("a multifield cannot hold another, so this %s is no value", list.Type())
		}
		var err error
		items[i], err = ValueOf(item)
		if err != nil {
			return Value{}, err
		}
	}
	return Multifield(items...), nil
}

func numberOf(n json.Number) (Value, error) {
	if !strings.ContainsAny(n.String(), ".eE") {
		i, err := n.Int64()
		if err != nil {
			return Value{}, hostError("%s is too large for an integer; give a code as a string", n)
		}
		return Int(i), nil
	}
	f, err := n.Float64()
	if err != nil {
		return Value{}, hostError("%s is too large for a float", n)
	}
	return Float(f), nil
}

// Any returns v as a Go value:
//
//	an integer, a float                     int64, float64
//	TRUE, FALSE                             bool
//	the symbol nil, void                    nil
//	other symbols, strings, instance names  string
//	a multifield                            []any
//	a fuzzy value                           fuzzy.Value
//	a fact or instance address              Fact, Instance
//
// Any other address is returned as the Value that it is.
func (v Value) Any() any {
	switch {
	case v.v.IsInt():
		return v.Int()
	case v.v.IsFloat():
		return v.Float()
	case v.v == value.True, v.v == value.False:
		return v.Bool()
	case v.v.IsVoid(), v.v.Equal(value.Nil):
		return nil
	case v.v.Is(value.Texts):
		return v.Text()
	case v.v.IsMultifield():
		items := make([]any, v.v.Len())
		for i, item := range v.Items() {
			items[i] = item.Any()
		}
		return items
	}
	if set, ok := v.Fuzzy(); ok {
		return set
	} else if f, ok := v.Fact(); ok {
		return f
	} else if i, ok := v.Instance(); ok {
		return i
	}
	return v
}

// FindFact returns the fact with an index, as in f-3, and whether there is one.
func (e *Environment) FindFact(index int64) (Fact, bool) {
	f := e.facts.Base.Find(index)
	return Fact{f, e}, f != nil
}

// Slots returns the values of all the slots. An ordered fact and a fact of a
// fuzzy template have none, only [Fact.Values].
func (f Fact) Slots() Slots {
	slots := make(Slots)
	if f.hasSlots() {
		for i, name := range f.f.Template().SlotNames() {
			slots[name] = f.home.wrap(f.f.Slot(i))
		}
	}
	return slots
}

func (f Fact) hasSlots() bool {
	return f.f != nil && !f.f.Template().Ordered && f.f.Template().Variable == nil
}
