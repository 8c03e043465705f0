// Package facts owns templates, facts and the fact base: indexes, duplicates,
// certainty factors, and the merging of fuzzy facts by union.
//
// It is a part of the engine, and works with the engine's own values. A Go
// program reaches facts through package clp.
package facts

import (
	"iter"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// The names of the one slot that an ordered fact and a fuzzy fact seem to have.
const (
	impliedSlot = "implied"
	fuzzySlot   = "GenericFuzzySlot"
)

// A Template describes the facts of one relation.
type Template struct {
	construct.Header
	// Slots must not be changed.
	Slots []Slot
	// Ordered is set for the implied template of facts such as (point 1 2).
	Ordered bool
	// Variable is set for a fuzzy template, whose facts are values of it.
	Variable *fuzzy.Variable
	// Watched makes the base report the template's facts as they come and go.
	Watched bool

	hasFuzzy bool
	tree     rete.Tree
	facts    list
	// base is set by its first fact, and with it the seed that sets the hashes
	// of its facts apart from those of other templates.
	base *Base
	seed uint64
}

// A Slot is a named part of a fact.
type Slot struct {
	Name  string
	Multi bool
	// Fuzzy is the fuzzy template whose values the slot holds, or nil.
	Fuzzy *Template

	Constraint constraint.Constraint
	Default    constraint.Default
	// Facets holds the facet and multifacet attributes by name.
	Facets map[string]value.Value
}

// NewTemplate returns a template with named slots.
func NewTemplate(h construct.Header, slots []Slot) *Template {
	hasFuzzy := slices.ContainsFunc(slots, func(s Slot) bool { return s.Fuzzy != nil })
	return &Template{Header: h, Slots: slots, hasFuzzy: hasFuzzy}
}

// NewOrdered returns the implied template of ordered facts.
func NewOrdered(h construct.Header) *Template {
	fields := Slot{
		Name: impliedSlot, Multi: true,
		Constraint: constraint.Any(), Default: constraint.Default{Value: value.Empty},
	}
	return &Template{Header: h, Ordered: true, Slots: []Slot{fields}}
}

// NewFuzzy returns the template whose facts are values of a variable.
func NewFuzzy(h construct.Header, variable *fuzzy.Variable) *Template {
	t := &Template{Header: h, Variable: variable, hasFuzzy: true}
	t.Slots = []Slot{t.SlotOfValues(fuzzySlot)}
	return t
}

// SlotOfValues returns a slot that holds the values of t, a fuzzy template.
func (t *Template) SlotOfValues(name string) Slot {
	return Slot{
		Name: name, Fuzzy: t,
		Constraint: constraint.OfTypes(value.FuzzyValues), Default: constraint.Default{Required: true},
	}
}

// HasFuzzy reports whether t is a fuzzy template or has a fuzzy slot.
func (t *Template) HasFuzzy() bool { return t.hasFuzzy }

// SlotIndex returns the index of the named slot, or -1.
func (t *Template) SlotIndex(name string) int {
	for i := range t.Slots {
		if t.Slots[i].Name == name {
			return i
		}
	}
	return -1
}

// SlotNames returns the names of the slots in order.
func (t *Template) SlotNames() []string {
	names := make([]string, len(t.Slots))
	for i := range t.Slots {
		names[i] = t.Slots[i].Name
	}
	return names
}

// Facts yields the template's facts, as [Base.All] yields all.
func (t *Template) Facts() iter.Seq[*Fact] { return t.facts.all }

// Newest returns the template's latest fact, or nil. For a fuzzy template it is
// the only one, since a second would be merged with the first.
func (t *Template) Newest() *Fact { return t.facts.newest() }

// Len returns how many facts the template has.
func (t *Template) Len() int { return t.facts.len() }

// Tree returns the patterns that the template's facts are matched against.
func (t *Template) Tree() *rete.Tree { return &t.tree }
