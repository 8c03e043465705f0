package explain

import (
	"fmt"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/rule"
)

// This file explains the condition fuzzy-or.

// A choice is the record of how a fuzzy-or held.
type choice struct {
	*condition.Either
	// Present holds the templates that had a fact, in the order of their premises.
	Present []*facts.Template
	degree  float64
	// degrees holds that of each pattern.
	degrees map[*condition.Branch]float64
	and     fuzzy.TNorm
	or      fuzzy.SNorm
}

func choiceOf(f *rule.Firing, e *condition.Either) *choice {
	c := &choice{Either: e, degree: f.Degree(e), and: f.And(), or: f.Alternative.Owner.Or}
	entities := f.Entities[e.Entry:][:len(e.Templates)]
	for _, entity := range entities {
		if entity != nil {
			c.Present = append(c.Present, facts.Of(entity.Address()).Template())
		}
	}
	c.degrees = make(map[*condition.Branch]float64)
	for _, pattern := range e.Patterns() {
		if i := slices.Index(c.Present, pattern.Template); i >= 0 {
			c.degrees[pattern] = pattern.Expression.Degree(entities[i].Fields()[0])
		}
	}
	return c
}

// sum writes the arithmetic behind the degree of a branch.
func (c *choice) sum(b *condition.Branch) string {
	if b.Template != nil {
		return number(c.degrees[b])
	}
	terms := make([]string, len(b.Operands))
	for i := range b.Operands {
		terms[i] = c.sum(&b.Operands[i])
	}
	if b.All {
		return combined(c.and.String(), terms)
	}
	return combined(c.or.String(), terms)
}

// choice shows a fuzzy-or. The premises start with one for each of its facts.
func (t *tree) choice(level int64, c *choice, premises []Premise) error {
	sum := c.sum(c.Branch)
	if sum != number(c.degree) {
		sum = number(c.degree) + " = " + sum
	}
	t.line(level, "%s held to degree %s", oneLine(c.Pos), sum)
	for _, pattern := range c.Patterns() {
		i := slices.Index(c.Present, pattern.Template)
		if i < 0 {
			t.line(level+1, "%s counts as 0, since there was no fact of %s", oneLine(pattern.Pos), pattern.Template.Name)
			continue
		}
		branch := premises[i]
		branch.Condition = pattern.Pos
		branch.degrees = []float64{c.degrees[pattern]}
		branch.tests = nil
		if err := t.premise(level+1, &branch); err != nil {
			return err
		}
	}
	t.tests(level, &premises[len(c.Present)-1])
	return nil
}

// eitherAt returns the fuzzy-or that an entry of a is a part of, or nil.
func eitherAt(a *rule.Alternative, entry int) *condition.Either {
	for i := range a.Eithers {
		if a.Eithers[i].Owns(entry) {
			return &a.Eithers[i]
		}
	}
	return nil
}

func presentDegree(pattern *condition.Branch) float64 {
	if f := pattern.Template.Newest(); f != nil {
		return pattern.Expression.Degree(f.Slot(0))
	}
	return 0
}

// failedEither returns the obstacle in a fuzzy-or, if it does not hold.
func (s *search) failedEither(e *condition.Either) (o Obstacle, failed bool) {
	degree := e.Degree(fuzzy.Minimum, fuzzy.Maximum, presentDegree)
	if s.rules.Conditions.Passes(degree) {
		return o, false
	}
	o = unmatched(e.Pos, "it holds "+s.toDegree(degree))
	for _, pattern := range e.Patterns() {
		if f := pattern.Template.Newest(); f != nil {
			o.Details = append(o.Details, fmt.Sprintf("%s is %s to degree %s", describe(f.Entity()), pattern.Expression.Name, number(presentDegree(pattern))))
		} else if !slices.ContainsFunc(o.wants, func(w want) bool { return w.template == pattern.Template }) {
			o.wants = append(o.wants, want{template: pattern.Template, isBranch: true})
		}
	}
	return o, true
}

// failedAfterEither is for the last optional pattern of a fuzzy-or that holds, and yet has let nothing pass.
func (s *search) failedAfterEither(outline *condition.Outline, stage *rete.Stage) Obstacle {
	tests := testsAfter(outline)
	if tests == nil {
		return unmatched(outline.Pos, "it did not hold when its facts came, and is not tried again when alpha changes")
	}
	tried := partialMatches(stage.Reached)
	for i := range tried {
		tried[i] = append(tried[i], stage.Reached[i].Witness()...)
	}
	return s.failedTests(tests, tried)
}
