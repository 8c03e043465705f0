package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/pretty"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/reader"
)

// A search goes through the conditions of an alternative that has no match.
// It reads what the network holds, and evaluates no test again.
type search struct {
	alternative *rule.Alternative
	alpha       float64
	incremental bool
	// bound holds the variables of the patterns that were passed.
	bound []string
}

// firstFailure finds the first of the conditions that nothing passes.
func (s *search) firstFailure(outlines []condition.Outline, stages []rete.Stage) Obstacle {
	i := 0
	for ; i < len(stages)-1 && len(stages[i].Passed) > 0; i++ {
		if outlines[i].Kind == rete.Positive {
			s.bound = append(s.bound, variablesIn(outlines[i].Pos)...)
		}
	}
	outline, stage := &outlines[i], &stages[i]
	slices.SortFunc(stage.Reached, func(a, b *rete.Token) int { return slices.Compare(a.AppendStamps(nil), b.AppendStamps(nil)) })
	switch {
	case outline.Kind == rete.Test && outline.Tests == nil:
		return unmatched(outline.Pos, "a rule without conditions is activated by (reset)")
	case outline.Kind == rete.Test:
		return failedTests(append([]reader.Pos{outline.Pos}, testsAfter(outline)...), partialMatches(stage.Reached))
	case outline.Kind != rete.Negative && stage.Group == nil && len(stage.Entities) == 0:
		return unmatched(outline.Pos, s.noMatch(outline))
	case outline.Kind == rete.Positive:
		return s.failedPattern(outline, stage)
	}
	return s.failedQuantifier(outline, stage)
}

func unmatched(condition reader.Pos, message string) Obstacle {
	return Obstacle{Cause: Unmatched, Condition: condition, Message: message}
}

// failedPattern is for a pattern that has matches, none of which goes with what came before.
func (s *search) failedPattern(outline *condition.Outline, stage *rete.Stage) Obstacle {
	var tried [][]*rete.Entity
	for _, t := range stage.Reached {
		agreeing := t.Agreeing()
		slices.SortFunc(agreeing, func(a, b *rete.Entity) int { return cmp.Compare(a.Stamp, b.Stamp) })
		for _, entity := range agreeing {
			tried = append(tried, append(t.AppendEntities(nil), entity))
		}
		if len(tried) > examples {
			break
		}
	}
	tests, shared := testsAfter(outline), s.shared(outline.Pos)
	switch {
	case tried == nil:
		return unmatched(outline.Pos, disagreement(stage, shared))
	case tests == nil:
		return unmatched(outline.Pos, "its constraints are not met"+forMatches(tried))
	case shared != nil && hasComputedConstraint(outline.Pos):
		return unmatched(outline.Pos, "its constraints are not met, or "+someTest(tests)+" is false,"+forMatches(tried))
	}
	return failedTests(tests, tried)
}

// failedQuantifier is for a not, an exists or a forall.
func (s *search) failedQuantifier(outline *condition.Outline, stage *rete.Stage) Obstacle {
	var satisfied []*rete.Token
	var witnesses [][]*rete.Entity
	for _, t := range stage.Reached {
		witness := t.Witness()
		if (witness != nil) == (outline.Kind == rete.Exists) {
			satisfied = append(satisfied, t)
		}
		if len(witnesses) <= examples && !slices.ContainsFunc(witnesses, func(w []*rete.Entity) bool { return slices.Equal(w, witness) }) {
			witnesses = append(witnesses, witness)
		}
	}
	switch tests := testsAfter(outline); {
	case satisfied != nil && tests != nil:
		return failedTests(tests, partialMatches(satisfied))
	case satisfied != nil:
		return unmatched(outline.Pos, "it is not looked at until the next (reset)")
	case outline.Kind == rete.Negative:
		return unmatched(outline.Pos, "it is contradicted by "+cmp.Or(listMatches(witnesses), "the facts as they are"))
	case stage.Group != nil:
		return s.firstFailure(outline.Group, stage.Group)
	}
	return unmatched(outline.Pos, disagreement(stage, s.shared(outline.Pos)))
}

func disagreement(stage *rete.Stage, shared []string) string {
	message := "it is matched by " + some(stage.Entities, describe) + ", but not"
	if shared == nil {
		return message + " so as to pass its tests"
	}
	return fmt.Sprintf("%s with the %s of %s", message, diag.List(shared), listMatches(partialMatches(stage.Reached)))
}

// failedTests is for tests in a row. The network runs them as one, and so does
// not know which is to blame.
func failedTests(tests []reader.Pos, tried [][]*rete.Entity) Obstacle {
	if len(tests) > 1 {
		return unmatched(tests[0], "it or "+someTest(tests[1:])+" is false"+forMatches(tried))
	}
	return unmatched(tests[0], "it is false"+forMatches(tried))
}

func someTest(tests []reader.Pos) string {
	if len(tests) == 1 {
		return "the test " + oneLine(tests[0])
	}
	return "one of the tests " + some(tests, oneLine)
}

// testsAfter returns the tests that follow a condition, and share its join.
func testsAfter(outline *condition.Outline) []reader.Pos {
	_, end := outline.Pos.Span()
	for i, test := range outline.Tests {
		if start, _ := test.Span(); start >= end {
			return outline.Tests[i:]
		}
	}
	return nil
}

// shared returns the variables of a condition that earlier patterns have too.
func (s *search) shared(pos reader.Pos) (names []string) {
	for _, name := range variablesIn(pos) {
		if slices.Contains(s.bound, name) {
			names = append(names, name)
		}
	}
	return names
}

func variablesIn(pos reader.Pos) (names []string) {
	for token := range pretty.Tokens(pos.Text()) {
		if name := "?" + token.Text; (token.Kind == reader.Variable || token.Kind == reader.MultiVariable) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func hasComputedConstraint(pattern reader.Pos) bool {
	return slices.ContainsFunc(slices.Collect(pretty.Tokens(pattern.Text())), func(n reader.Node) bool { return n.IsSymbol(":") || n.IsSymbol("=") || n.Kind == reader.Or })
}

// noMatch describes the facts that a pattern could have matched, but does not.
func (s *search) noMatch(outline *condition.Outline) string {
	t, isFact := outline.Subject.(*facts.Template)
	switch {
	case !isFact:
		return "no instance matches it"
	case t.Len() == 0:
		return "there is no fact of " + t.Name
	case !s.incremental:
		return "no fact asserted since the rule was defined matches it"
	}
	return "no fact matches it among " + some(slices.Collect(t.Facts()), func(f *facts.Fact) string {
		return describe(f.Entity()) + s.overlap(f, outline)
	})
}

// overlap gives the degree of the first fuzzy test of a pattern that a fact fails, if any.
func (s *search) overlap(f *facts.Fact, pattern *condition.Outline) string {
	for _, test := range s.alternative.FuzzyTests {
		if &s.alternative.Outline[test.Entry] != pattern {
			continue
		}
		switch degree := test.Degree(f.Values()[test.Slot]); {
		case degree == 0:
			return fmt.Sprintf(", which is %s to degree 0", test.Value.Name)
		case !fuzzy.Reaches(degree, s.alpha):
			return fmt.Sprintf(", which is %s to degree %s, below the alpha value %s", test.Value.Name, number(degree), number(s.alpha))
		}
	}
	return ""
}

// partialMatches returns the entries of enough tokens for [listMatches].
func partialMatches(tokens []*rete.Token) (matches [][]*rete.Entity) {
	for _, t := range tokens[:min(len(tokens), examples+1)] {
		matches = append(matches, t.AppendEntities(nil))
	}
	return matches
}

// listMatches describes the first few matches. It is empty if they hold no facts or instances.
func listMatches(matches [][]*rete.Entity) string {
	var texts []string
	for _, match := range matches[:min(len(matches), examples)] {
		var entries []string
		for _, entity := range match {
			if entity != nil {
				entries = append(entries, describe(entity))
			}
		}
		if entries != nil {
			texts = append(texts, diag.List(entries))
		}
	}
	if len(matches) > examples {
		texts = append(texts, "and more")
	}
	return strings.Join(texts, "; ")
}

func forMatches(matches [][]*rete.Entity) string {
	if text := listMatches(matches); text != "" {
		return " for " + text
	}
	return ""
}
