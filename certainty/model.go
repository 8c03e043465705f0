package certainty

import "slices"

// A Model says how certain a fact is when there are several pieces of evidence
// for it, and what becomes of its conclusions when that changes.
type Model uint8

// The models. Under Max and Mycin, a change in a fact's certainty reaches all
// that was concluded from it.
const (
	FuzzyCLIPS Model = iota // the strongest counts, and a conclusion keeps the certainty that it was given
	Max                     // the strongest counts
	Mycin                   // a and b combine as a + b - a·b
)

// String returns the word by which a program names m: "fuzzyclips", "max" or "mycin".
func (m Model) String() string { return [...]string{"fuzzyclips", "max", "mycin"}[m] }

// Combine returns the certainty of a fact, given that of each piece of evidence
// for it. Their order changes no digit of the result. Without any it is 0.
func (m Model) Combine(factors ...float64) float64 {
	if len(factors) == 0 {
		return 0
	}
	if m != Mycin {
		return slices.Max(factors)
	}
	var room [8]float64
	sorted := append(room[:0], factors...)
	slices.Sort(sorted)
	combined := 0.0
	for _, factor := range slices.Backward(sorted) {
		// Each piece removes its share of the remaining doubt. The conversion
		// keeps processors that would fuse the two operations from giving other digits.
		combined += float64(factor * (Certain - combined))
	}
	return combined
}
