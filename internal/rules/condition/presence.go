package condition

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
)

// This file turns a fuzzy-or into elements. It gives one activation however many
// of its branches hold, and any of its templates may lack a fact.
//
// In general it becomes an optional pattern for each template, and a test of the
// whole degree. But the joins that rules share decide the order in which they fire,
// and programs rely on the order that follows from another form: an alternative for
// each choice of the templates that have a fact. That has a pattern for each of
// those, the test, and a not for each of the rest. A rule keeps this form as long
// as the choices are few. The two give the same activations, with the same basis.

// mostPresences is how many choices a rule may have in that form: those of one
// fuzzy-or of five templates, or of three that have two each.
const mostPresences = 31

// choosePresences decides which form the fuzzy-ors among a rule's clauses take.
func (p *Parser) choosePresences(clauses []clause) {
	eithers := appendEithers(nil, clauses)
	choices := 1
	for _, e := range eithers {
		const tooMany = 16 // This keeps the shift from overflowing.
		choices *= 1<<min(len(e.Templates), tooMany) - 1
		if choices > min(mostPresences, p.Machine.Limits.Alternatives) {
			return
		}
	}
	for _, e := range eithers {
		e.isOneChoice = true
	}
}

func appendEithers(eithers []*Either, clauses []clause) []*Either {
	for i := range clauses {
		if e := clauses[i].either; e != nil {
			eithers = append(eithers, e)
		}
		eithers = appendEithers(eithers, clauses[i].operands)
	}
	return eithers
}

// presences returns the alternatives of a fuzzy-or. The first is the one with all the facts.
func (c *clause) presences() []conjunction {
	templates := c.either.Templates
	if !c.either.isOneChoice {
		elements := c.appendPatterns(nil, rete.Optional, templates)
		elements[len(elements)-1].either = c.either
		return []conjunction{elements}
	}
	var all []conjunction
	// Each bit of lacking stands for a template, and the highest for the first.
	for lacking := range 1<<len(templates) - 1 {
		e := new(*c.either)
		var present []*facts.Template
		for i, t := range templates {
			if lacking&(1<<(len(templates)-1-i)) == 0 {
				present = append(present, t)
			} else {
				e.absent = append(e.absent, t)
			}
		}
		if !e.canHold() {
			continue
		}
		elements := c.appendPatterns(nil, rete.Positive, present)
		elements[len(elements)-1].either = e
		all = append(all, c.appendPatterns(elements, rete.Negative, e.absent))
	}
	return all
}

// canHold reports whether some branch has none of the absent templates.
func (e *Either) canHold() bool {
	atBest := func(pattern *Branch) float64 {
		if slices.Contains(e.absent, pattern.Template) {
			return 0
		}
		return 1
	}
	return e.Degree(fuzzy.Minimum, fuzzy.Maximum, atBest) > 0
}

// appendPatterns appends an element for each template, which matches its fact whatever the value.
func (c *clause) appendPatterns(elements conjunction, kind rete.Kind, templates []*facts.Template) conjunction {
	for _, t := range templates {
		anyValue := factPattern(t)
		anyValue.Slots = []Slot{{Pos: c.pos, Constraint: &t.Slots[0].Constraint, Fields: []syntax.Field{{Pos: c.pos}}}}
		elements = append(elements, element{kind: kind, pos: c.pos, logical: c.logical, pattern: anyValue})
	}
	return elements
}

// IsPartial reports whether the alternative is one for the case that a fuzzy-or lacks
// some facts. An earlier alternative then has the same conditions.
func (a *Alternative) IsPartial() bool {
	return slices.ContainsFunc(a.Eithers, func(e Either) bool { return len(e.absent) > 0 })
}

// IsCurrent reports whether e allows for the templates that have a fact now.
func (e *Either) IsCurrent() bool {
	isOtherwise := func(t *facts.Template) bool { return slices.Contains(e.absent, t) != (t.Len() == 0) }
	return !e.isOneChoice || !slices.ContainsFunc(e.Templates, isOtherwise)
}

// either notes a fuzzy-or, and returns its test, which belongs to the given entry.
func (a *analysis) either(e Either, entry int) test {
	e.Entry = entry + 1 - (len(e.Templates) - len(e.absent))
	a.result.Eithers = append(a.result.Eithers, e)
	a.noteBarrier()
	form := e.appendForm(nil)
	for _, t := range e.absent {
		form = append(append(form, t.QualifiedName()...), ' ')
	}
	p := a.Parser
	holds := func() bool {
		var room [usualEntries]*rete.Entity
		entities := p.Network.AppendTested(room[:0])
		return p.Passes(e.Measure(entities, fuzzy.Minimum, fuzzy.Maximum, (*fuzzylang.Expression).Degree))
	}
	return test{parts: []func() bool{holds}, form: form, complexity: 1}
}
