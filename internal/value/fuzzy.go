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

// Reading returns the unnamed FUZZY-VALUE that rises from 0 at from to 1 at peak,
// and is 0 again at to. A measurement mostly is one, so it takes one allocation.
func Reading(v *fuzzy.Variable, from, peak, to float64) Value {
	all := new(struct {
		cell
		value  fuzzy.Value
		points [3]fuzzy.Point
	})
	all.points = [...]fuzzy.Point{{X: from}, {X: peak, Y: 1}, {X: to}}
	all.object = &all.value
	all.value = v.Value(all.points[:])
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
