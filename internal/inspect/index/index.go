// Package index is the one answer to "what does this program say?". For a whole
// program it holds each definition and command with its calls, who asserts and
// who tests which facts, what is known of the values in each field, and every
// mention of a name. Where the text cannot tell, it says that it has lost track.
//
// It reads the nodes of package syntax, and takes the meaning of each name from
// the environment in which the program is defined. It runs nothing.
package index

import (
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// An Index describes one program.
type Index struct {
	Machine *eval.Machine
	Facts   *factlang.Language
	// Units holds the definitions and commands, in the order in which they were added.
	Units []*Unit
	// External holds the relations whose facts are said to come from outside too.
	External map[string]bool

	revision   int
	byHeader   map[*construct.Header]*Unit
	procedures map[callee]*procedure
	summaries
}

// summaries are about the program as a whole. Each is made when it is first
// asked for, since a name may be used before it is defined.
type summaries struct {
	relations  *relations
	roles      *Roles
	values     *valueGraph
	references []Reference
	classSlots map[string]bool
}

// New returns an index of nothing, for a program that is being defined in m.
func New(m *eval.Machine, facts *factlang.Language) *Index {
	return &Index{
		Machine: m, Facts: facts, External: make(map[string]bool),
		byHeader: make(map[*construct.Header]*Unit), procedures: make(map[callee]*procedure),
	}
}

// Of returns the index of all that is defined in m. It takes about as long as
// reading the program.
func Of(m *eval.Machine, facts *factlang.Language) *Index {
	ix := New(m, facts)
	ix.revision = m.Modules.Revision()
	// One defglobal defines several variables.
	seen := make(map[*construct.Origin]bool)
	add := func(h *construct.Header) {
		if h.Text == "" || h.Origin == nil || seen[h.Origin] {
			return
		}
		// A generic function may have come into being with its first method.
		if form := h.Origin.Pos.Form(); form.Head() == h.Kind.Keyword {
			seen[h.Origin] = true
			defer m.Modules.Visit(h.Module)()
			ix.Add(&form, h)
		}
	}
	for _, kind := range m.Modules.Kinds() {
		for _, c := range kind.All() {
			add(c.Head())
		}
		if kind.Members != nil {
			for _, member := range kind.Members() {
				add(member.Header)
			}
		}
	}
	return ix
}

// IsCurrent reports whether the program is still the one that [Of] found.
func (ix *Index) IsCurrent() bool { return ix.revision == ix.Machine.Modules.Revision() }

// Add takes in a form of the current module, and keeps it. The header is that of
// what it has defined, and nil for a command or a definition that failed.
func (ix *Index) Add(form *reader.Node, defined *construct.Header) *Unit {
	u := &Unit{Node: syntax.Parse(form, ix.Facts), Header: defined, Module: ix.Machine.Modules.Current}
	ix.survey(u)
	ix.link(u)
	ix.Units = append(ix.Units, u)
	if defined != nil && defined.Kind.Keyword == form.Head() {
		ix.byHeader[defined] = u
	}
	ix.summaries = summaries{}
	return u
}

// UnitOf returns the latest definition of a construct, or nil if nobody wrote one.
func (ix *Index) UnitOf(h *construct.Header) *Unit { return ix.byHeader[h] }

// Rules returns the rules that are in force.
func (ix *Index) Rules() (rules []*Unit) {
	for _, u := range ix.Units {
		if u.IsRule() && u.InForce() {
			rules = append(rules, u)
		}
	}
	return rules
}

// Walk is [syntax.Walk] over a unit, with the names that its module sees.
func (ix *Index) Walk(u *Unit, visit func(syntax.Node) bool) {
	defer ix.Machine.Modules.Visit(u.Module)()
	syntax.Walk(u.Node, ix.Facts, visit)
}

// RunEffects returns all that a reset and a run can do: the effects of every
// construct that is evaluated without being called.
func (ix *Index) RunEffects() (effects eval.Effects) {
	for _, u := range ix.Units {
		if _, isCalled := u.Node.(syntax.Procedure); u.InForce() && !isCalled {
			effects |= u.Effects
		}
	}
	return effects
}
