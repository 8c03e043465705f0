package condition

import (
	"maps"
	"slices"

	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// Bindings holds bound variables by their names. Copies of it share each
// [Binding], so one is only ever replaced, never changed.
type Bindings map[string]*Binding

func (bs *Bindings) set(name string, b *Binding) {
	if *bs == nil {
		*bs = make(Bindings)
	}
	(*bs)[name] = b
}

// Names returns the names of the variables, each with its ?.
func (bs *Bindings) Names() []string {
	names := slices.Sorted(maps.Keys(*bs))
	for i := range names {
		names[i] = "?" + names[i]
	}
	return names
}

// A Binding is the place where a variable got its value.
type Binding struct {
	rete.Position
	Multi bool
	// Excluded holds the types that it cannot have only because a test would
	// fail on them. As in CLIPS, that is not held against the actions.
	Excluded value.Types
	// Pattern is set if the variable holds the address of the pattern's match.
	Pattern *Pattern

	// allowed is what its pattern lets its fields be.
	allowed *constraint.Constraint
}

// Types returns the types that the variable may have.
func (b *Binding) Types() value.Types {
	if b.Multi {
		return value.Multifields
	}
	return b.allowed.Types &^ b.Excluded
}

// known returns what its fields are known to satisfy.
func (b *Binding) known() constraint.Constraint {
	c := *b.allowed
	c.Types &^= b.Excluded
	return c
}
