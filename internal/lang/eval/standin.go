package eval

import "fuzzyclips/internal/value"

// AddStandIns adds the functions that a host has added to other, without their
// effects, so that calls of them compile. Those that a host has added to l stay.
func (l *Library) AddStandIns(other *Library) {
	for _, f := range other.BuiltIns() {
		if own := l.BuiltIn(f.Name); f.FromHost && (own == nil || !own.FromHost) {
			standIn := *f
			standIn.Body = func(Call) (value.Value, error) { return f.Failed(), nil }
			l.Add(f.Family, []Function{standIn})
		}
	}
}
