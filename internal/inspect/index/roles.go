package index

import (
	"slices"

	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
)

// This file tells a program's inputs from its outputs.

// IsTested reports whether any rule looks at such facts.
func (r *Relation) IsTested() bool { return len(r.Patterns) > 0 || r.isLinearInput }

// IsInput reports whether rules test facts that only the outside can supply.
func (r *Relation) IsInput() bool {
	return r.IsTested() && len(r.Asserters) == 0 && !r.IsStated() && !r.isInitialFact()
}

// IsNeeded reports whether r is an input whose presence some rule asks for.
func (r *Relation) IsNeeded() bool {
	asksForFact := func(p *Pattern) bool { return !p.Negated }
	return r.IsInput() && (r.isLinearInput || slices.ContainsFunc(r.Patterns, asksForFact))
}

// IsInputSlot reports whether rules test slot i of a template, and only the
// outside can give that slot a value.
func (r *Relation) IsInputSlot(i int) bool {
	slot := &r.Template.Slots[i]
	tests := func(p *Pattern) bool { return p.Slot(slot.Name) != nil }
	hasNoDefault := slot.Default.Required || slot.Default.IsDerived()
	return hasNoDefault && slices.ContainsFunc(r.Patterns, tests) && !r.isChanged(slot.Name)
}

// IsOutput reports whether rules conclude facts of the template. One that declares
// a default is an output too, unless rules only test it.
func (r *Relation) IsOutput() bool {
	switch {
	case r.isInitialFact():
		return false
	case r.concluded, len(r.Asserters) > 0 && !r.IsTested():
		return true
	case r.Template.Variable != nil:
		_, hasDefault := factlang.Default(r.Template.Variable)
		return hasDefault && !r.IsTested()
	}
	return len(r.Modifiers) > 0 && slices.ContainsFunc(r.Template.SlotNames(), r.isChanged)
}

// IsOutputSlot reports whether rules give slot i of a template its value.
func (r *Relation) IsOutputSlot(i int) bool {
	return len(r.Asserters) > 0 || r.isChanged(r.Template.Slots[i].Name)
}

// isChanged reports whether a rule sets a slot of a fact that it has matched.
func (r *Relation) isChanged(slot string) bool {
	isIt := func(v syntax.SlotValue) bool { return v.Name == slot }
	return slices.ContainsFunc(r.Changes, func(c *Change) bool { return c.Matched && slices.ContainsFunc(c.Slots, isIt) })
}

// Roles holds the answers that each inference needs, worked out once.
type Roles struct {
	// Needed holds the relations that [Relation.IsNeeded] is true of.
	Needed []*Relation
	// Outputs holds all the outputs, and FuzzyOutputs those of fuzzy templates.
	Outputs, FuzzyOutputs []*Relation
}

// Roles returns the inputs that the program needs and its outputs, in order of definition.
func (ix *Index) Roles() *Roles {
	if ix.roles != nil {
		return ix.roles
	}
	roles := new(Roles)
	for _, r := range ix.Relations() {
		if r.IsNeeded() {
			roles.Needed = append(roles.Needed, r)
		}
		if r.IsOutput() {
			roles.Outputs = append(roles.Outputs, r)
		}
		if r.IsOutput() && r.Template.Variable != nil {
			roles.FuzzyOutputs = append(roles.FuzzyOutputs, r)
		}
	}
	ix.roles = roles
	return roles
}
