package value

import "fuzzyclips/fuzzy"

// Fuzzy returns a FUZZY-VALUE.
func Fuzzy(f fuzzy.Value) Value {
	both := &struct { // One allocation for the cell and what it points to.
		cell
		value fuzzy.Value
	}{value: f}
	both.object = &both.value
	return Value{&both.cell, uint64(KindFuzzy)}
}

// Reading returns the unnamed FUZZY-VALUE of three points, which is what a
// measurement mostly is, in one allocation.
func Reading(v *fuzzy.Variable, points [3]fuzzy.Point) Value {
	all := &struct {
		cell
		value  fuzzy.Value
		points [3]fuzzy.Point
	}{points: points}
	all.object, all.value = &all.value, v.Value(all.points[:])
	return Value{&all.cell, uint64(KindFuzzy)}
}

// Fuzzy returns the content of a FUZZY-VALUE, and nil for other values. It
// builds the set of one that was gathered by [Value.Merge].
func (v Value) Fuzzy() *fuzzy.Value {
	if v.Kind() != KindFuzzy {
		return nil
	}
	if plain, ok := v.ref.object.(*fuzzy.Value); ok {
		return plain
	}
	return &v.ref.gathered().build().Value
}

// Variable returns that of a FUZZY-VALUE, and nil for other values.
func (v Value) Variable() *fuzzy.Variable {
	if v.Kind() != KindFuzzy {
		return nil
	}
	if g := v.ref.gathered(); g != nil {
		return g.variable()
	}
	return v.Fuzzy().Variable
}
