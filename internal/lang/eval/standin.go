package eval

import "fuzzyclips/internal/value"

// AddStandIns adds the functions that a host has added to other, without their
// effects, so that calls of them compile.
func (l *Library) AddStandIns(other *Library) {
	for _, f := range other.BuiltIns() {
		if f.FromHost {
			standIn := *f
			standIn.Body = func(Call) (value.Value, error) { return f.Failed(), nil }
			l.Add(f.Family, []Function{standIn})
		}
	}
}
