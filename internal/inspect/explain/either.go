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
			o.wants = append(o.wants, want{pattern.Template, pattern.Pos})
		}
	}
	return o, true
}
