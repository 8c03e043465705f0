package evidence

import (
	"slices"

	"fuzzyclips/certainty"
)

// fanOut is how many factors are combined at once. Up to that many pieces,
// their order changes no digit of the total.
const fanOut = 32

// A tally combines many factors, of which one at a time changes. It is a tree
// in rows: the first holds the factors, and each entry of a later row combines
// fanOut entries of the row before. The last row has no more than fanOut.
type tally [][]float64

// set changes a factor, or adds one. Those before it that were never set are 0.
func (t *tally) set(model certainty.Model, i int, factor float64) {
	if *t == nil {
		*t = tally{nil}
	}
	for level := 0; ; level++ {
		row := (*t)[level]
		if missing := i + 1 - len(row); missing > 0 {
			row = append(row, make([]float64, missing)...)
			(*t)[level] = row
		}
		row[i] = factor
		if len(row) <= fanOut {
			return
		}
		if level+1 == len(*t) {
			*t = append(*t, []float64{model.Combine(row[:fanOut]...)})
		}
		i /= fanOut
		factor = model.Combine(row[i*fanOut : min(len(row), (i+1)*fanOut)]...)
	}
}

// with returns the total of the factors and some more.
func (t tally) with(model certainty.Model, more ...float64) float64 {
	if t == nil {
		return model.Combine(more...)
	}
	top := t[len(t)-1]
	return model.Combine(append(slices.Clip(top), more...)...)
}
