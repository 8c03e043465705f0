package explain

import (
	"fmt"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/rule"
)

// This file explains the condition fuzzy-or, which the network holds as an
// alternative for each choice of the templates that have a fact.

// A choice is the record of how a fuzzy-or held.
type choice struct {
	*condition.Either
	degree float64
	// degrees holds that of each pattern, from left to right.
	degrees []float64
	and     fuzzy.TNorm
	or      fuzzy.SNorm
}

func choiceOf(f *rule.Firing, e *condition.Either) *choice {
	c := &choice{Either: e, degree: f.Degree(e), and: f.And(), or: f.Alternative.Owner.Or}
	for _, pattern := range e.Patterns() {
		degree := 0.0
		if entry, present := e.Fact(pattern); present {
			degree = pattern.Expression.Degree(f.Entities[entry].Fields()[0])
		}
		c.degrees = append(c.degrees, degree)
	}
	return c
}

// sum writes the arithmetic behind the degree of a branch.
func (c *choice) sum(b *condition.Branch) string {
	if b.Template != nil {
		return number(c.degrees[slices.Index(c.Patterns(), b)])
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
	for i, pattern := range c.Patterns() {
		entry, present := c.Fact(pattern)
		if !present {
			t.line(level+1, "%s counts as 0, since there was no fact of %s", oneLine(pattern.Pos), pattern.Template.Name)
			continue
		}
		branch := premises[entry-c.Entry]
		branch.Condition, branch.degrees, branch.tests = pattern.Pos, c.degrees[i:i+1], nil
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

// isCurrent reports whether e is the choice of templates that have a fact now.
func isCurrent(e *condition.Either) bool {
	return !slices.ContainsFunc(e.Patterns(), func(pattern *condition.Branch) bool {
		return slices.Contains(e.Present, pattern.Template) != (pattern.Template.Len() > 0)
	})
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
