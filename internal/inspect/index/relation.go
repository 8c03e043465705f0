package index

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
)

// A Relation is what a program does with the facts of one template.
type Relation struct {
	Template *facts.Template
	// Patterns holds those of the rules that are in force.
	Patterns []*Pattern
	// Assertions and Changes hold those of every unit.
	Assertions []*Assertion
	Changes    []*Change
	// Asserters, Retracters and Modifiers are the rules that do so. What a
	// procedure asserts counts for the rules that call it.
	Asserters, Retracters, Modifiers []*Unit

	// concluded is set by a rule that does more than make a number fuzzy.
	concluded bool
	// isLinearInput is set if a term that a rule concludes is computed from it.
	isLinearInput bool
}

// relations holds them all.
type relations struct {
	all        []*Relation
	byTemplate map[*facts.Template]*Relation
	// asserted holds the templates that each rule asserts facts of.
	asserted map[*Unit][]*facts.Template
	// reached holds what each procedure asserts, with those that it calls.
	reached map[*procedure][]*Assertion
	hidden  []*Call
}

// Relations returns one for each template, in order of definition.
func (ix *Index) Relations() []*Relation { return ix.relate().all }

// Relation returns that of a template.
func (ix *Index) Relation(t *facts.Template) *Relation { return ix.relate().of(t) }

// AssertedBy returns the templates that a rule asserts facts of, itself or through procedures.
func (ix *Index) AssertedBy(rule *Unit) []*facts.Template { return ix.relate().asserted[rule] }

// Hidden returns the calls at which the index loses track of facts: those that
// can assert a fact of any relation, evaluate text or define constructs.
func (ix *Index) Hidden() []*Call { return ix.relate().hidden }

func (rs *relations) of(t *facts.Template) *Relation {
	r := rs.byTemplate[t]
	if r == nil {
		r = &Relation{Template: t}
		rs.byTemplate[t] = r
	}
	return r
}

func (ix *Index) relate() *relations {
	if ix.relations != nil {
		return ix.relations
	}
	rs := &relations{
		byTemplate: make(map[*facts.Template]*Relation),
		asserted:   make(map[*Unit][]*facts.Template),
		reached:    make(map[*procedure][]*Assertion),
	}
	ix.relations = rs
	for _, t := range ix.Facts.Templates.All() {
		rs.all = append(rs.all, rs.of(t))
	}
	for _, u := range ix.Units {
		ix.relateUnit(u)
	}
	for _, rule := range ix.Rules() {
		ix.relateRule(rule)
	}
	for _, r := range rs.all {
		ix.relateLinearTerms(r)
	}
	return rs
}

// templateFor returns the template that the code of a unit means by a name, or nil.
func (ix *Index) templateFor(u *Unit, name string) *facts.Template {
	defer ix.Machine.Modules.Visit(u.Module)()
	return ix.Facts.Templates.Find(name)
}

func (ix *Index) relateUnit(u *Unit) {
	rs := ix.relations
	for _, a := range u.Assertions {
		if a.Template == nil {
			a.Template = ix.templateFor(u, a.Relation)
		}
		if a.Template != nil {
			r := rs.of(a.Template)
			r.Assertions = append(r.Assertions, a)
		} else if a.Relation == "" && !a.Call.Followed {
			rs.hidden = appendOnce(rs.hidden, a.Call)
		}
	}
	for _, change := range u.Changes {
		if change.Template != nil {
			r := rs.of(change.Template)
			r.Changes = append(r.Changes, change)
		}
	}
	for _, c := range u.Calls {
		if c.Effects.Has(eval.Defines) && !c.Effects.Has(eval.Asserts|eval.Evaluates) && !c.Followed {
			rs.hidden = append(rs.hidden, c)
		}
	}
}

func (ix *Index) relateRule(rule *Unit) {
	rs := ix.relations
	for _, p := range rule.Patterns {
		if p.Template != nil {
			r := rs.of(p.Template)
			r.Patterns = append(r.Patterns, p)
		}
	}
	for _, change := range rule.Changes {
		if !change.Matched {
			continue
		}
		if r := rs.of(change.Template); change.Copies {
			r.Modifiers = appendOnce(r.Modifiers, rule)
		} else {
			r.Retracters = appendOnce(r.Retracters, rule)
		}
	}
	for _, a := range rule.Assertions {
		rs.noteAsserter(rule, a.Template, a.Measures)
	}
	for _, c := range rule.Calls {
		ix.relateCall(c)
	}
}

// relateCall counts what a procedure asserts for the rule that calls it. One that
// computes a relation, as a program's own fuzzify does, is taken to measure the
// templates that it is given by name.
func (ix *Index) relateCall(c *Call) {
	rs, rule := ix.relations, c.Unit
	computes := false
	for _, a := range ix.AssertedThrough(c) {
		computes = computes || a.Relation == ""
		rs.noteAsserter(rule, a.Template, a.Measures)
	}
	if !computes {
		return
	}
	for _, arg := range c.Args() {
		rs.noteAsserter(rule, ix.templateFor(rule, ConstantText(&arg)), true)
	}
}

// AssertedThrough returns the assertions in the procedures that a call runs, directly or not.
func (ix *Index) AssertedThrough(c *Call) []*Assertion {
	bodies := ix.Bodies(c)
	if len(bodies) == 0 {
		return nil
	}
	p := bodies[0].bodyOf[0]
	found, known := ix.relate().reached[p]
	if !known && p.effects.Has(eval.Changes|eval.Asserts|eval.Evaluates) {
		for _, u := range Reach(bodies...) {
			found = append(found, u.Assertions...)
		}
		ix.relations.reached[p] = found
	}
	return found
}

func (rs *relations) noteAsserter(rule *Unit, t *facts.Template, measures bool) {
	if t == nil {
		return
	}
	r := rs.of(t)
	r.concluded = r.concluded || !measures
	if count := len(r.Asserters); count == 0 || r.Asserters[count-1] != rule {
		r.Asserters = append(r.Asserters, rule)
		rs.asserted[rule] = append(rs.asserted[rule], t)
	}
}

func (ix *Index) relateLinearTerms(r *Relation) {
	v := r.Template.Variable
	if v == nil || len(r.Asserters) == 0 {
		return
	}
	for _, term := range v.Terms() {
		for _, input := range ix.Facts.Sets.Inputs(v, term.Name) {
			ix.relations.of(input).isLinearInput = true
		}
	}
}

func appendOnce[T comparable](list []T, item T) []T {
	if len(list) > 0 && list[len(list)-1] == item {
		return list
	}
	return append(list, item)
}

// IsStated reports whether a deffacts holds such a fact.
func (r *Relation) IsStated() bool { return slices.ContainsFunc(r.Assertions, (*Assertion).IsStated) }

// IsStated reports whether a is a fact of a deffacts that is in force.
func (a *Assertion) IsStated() bool {
	_, isDeffacts := a.Unit.Node.(syntax.Deffacts)
	return isDeffacts && a.Call == nil && a.Unit.InForce()
}

func (r *Relation) isInitialFact() bool { return r.Template.Name == factlang.InitialFact }

// Namesake returns another template of the same name, for which the program asserts
// a fact that is wanted, while it asserts none for this one. Each module that uses a
// relation without importing it gets a template of its own. The result is nil if there is none.
//
// Without a pattern, any fact is wanted.
func (ix *Index) Namesake(t *facts.Template, wanted *Pattern) *Relation {
	mayMatch := func(a *Assertion) bool { return wanted == nil || t.Variable != nil || !wanted.Rejects(a.Slots) }
	isMeant := func(a *Assertion) bool { return !a.Unit.IsCommand() && mayMatch(a) }
	mayModify := func(c *Change) bool { return c.Copies }
	for _, module := range ix.Machine.Modules.All() {
		other := ix.Facts.Templates.Local(module, t.Name)
		if other == nil || other == t || !slices.ContainsFunc(ix.Relation(other).Assertions, isMeant) {
			continue
		}
		own := ix.Relation(t)
		if slices.ContainsFunc(own.Assertions, mayMatch) || own.Assertions != nil && slices.ContainsFunc(own.Changes, mayModify) {
			return nil
		}
		return ix.Relation(other)
	}
	return nil
}
