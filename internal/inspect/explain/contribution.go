package explain

import (
	"iter"

	"fuzzyclips/fuzzy"
)

// Contributions yields the fuzzy values of the assertion as they were written,
// each with the way in which its rule weakened it.
func (r *Reason) Contributions() iter.Seq2[*fuzzy.Value, fuzzy.Implication] {
	return func(yield func(*fuzzy.Value, fuzzy.Implication) bool) {
		for _, c := range r.written {
			if !yield(c.Value, c.implication) {
				return
			}
		}
	}
}

// CertaintyWorking returns the line of why that works out the certainty, or "".
func (r *Reason) CertaintyWorking() string { return r.certaintySum() }
