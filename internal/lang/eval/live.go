package eval

import (
	"iter"
	"maps"
	"slices"

	"fuzzyclips/internal/value"
)

// AddLiveValues makes known a place where values are kept, such as the slots
// of all instances, so that gensym* and apropos look there too.
func (m *Machine) AddLiveValues(values iter.Seq[value.Value]) { m.holders = append(m.holders, values) }

// LiveValues yields, in no fixed order, the values of all variables and
// arguments and those given to [Machine.AddLiveValues].
func (m *Machine) LiveValues() iter.Seq[value.Value] {
	sources := append(slices.Clone(m.holders), maps.Values(m.session), m.Globals.values, slices.Values(m.stack))
	for _, stack := range m.outgrown {
		sources = append(sources, slices.Values(stack))
	}
	return func(yield func(value.Value) bool) {
		for _, source := range sources {
			for v := range source {
				if !v.IsZero() && !yield(v) {
					return
				}
			}
		}
	}
}

func (g *Globals) values(yield func(value.Value) bool) {
	for _, global := range g.All() {
		if !yield(global.Value) {
			return
		}
	}
}
