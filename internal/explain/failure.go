package explain

import (
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/condition"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rule"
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

// firstFailure finds the first of the conditions that nothing passes. The
// partial matches in reached got as far as them, and have so many entries.
func (s *search) firstFailure(outlines []condition.Outline, stages []rete.Stage, reached []*rete.Token, entries int) Obstacle {
	i := 0
	for ; i < len(stages)-1 && len(stages[i].Passed) > 0; i++ {
		if reached = stages[i].Passed; outlines[i].Kind == rete.Positive {
			s.bound = append(s.bound, variablesIn(outlines[i].Pos)...)
		}
	}
	slices.SortFunc(reached, func(a, b *rete.Token) int { return slices.Compare(a.AppendStamps(nil), b.AppendStamps(nil)) })
	outline, stage, entry := &outlines[i], &stages[i], entries+i
	o := Obstacle{Cause: Unmatched, Condition: outline.Pos}
	tests, shared := testsAfter(outline), s.shared(outline.Pos)
	witnesses := stage.Group != nil && len(stage.Group[len(stage.Group)-1].Passed) > 0
	switch {
	case outline.Kind == rete.Test && outline.Tests == nil:
		o.Message = "a rule without conditions is activated by (reset)"
	case outline.Kind == rete.Test:
		o.Message = "it is false"
	case stage.Group == nil && len(stage.Entities) == 0 && outline.Kind != rete.Negative:
		o.Message = s.noMatch(outline, entry)
	case stage.Group != nil && outline.Kind == rete.Exists && !witnesses:
		return s.firstFailure(outline.Group, stage.Group, reached, entry)
	case stage.Group != nil && outline.Kind == rete.Negative && witnesses:
		o.Message = "it is contradicted by " + some(stage.Group[len(stage.Group)-1].Passed, func(t *rete.Token) string { return matchFrom(t, entry) })
		o.Message += unless(tests, shared)
	case outline.Kind == rete.Negative && len(stage.Entities) > 0:
		o.Message = blocked(stage.Entities, shared, len(outline.Tests) > len(tests)) + unless(tests, shared)
	case tests != nil && (shared == nil || outline.Kind == rete.Negative) && len(outline.Tests) == len(tests):
		return failedTests(tests, reached, outline, stage)
	default:
		o.Message = misfit(stage.Entities, reached, shared, outline.Tests)
	}
	if len(tests) > 0 && outline.Kind == rete.Test {
		o.Message += ", or else " + someTest(tests) + " is"
	}
	return o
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
	for scanner := reader.NewScanner(reader.NewSource("", pos.Text(), 1), reader.Limits{}); ; {
		token, _ := scanner.Next() // The text is that of a rule, so it has been read before.
		name := "?" + token.Text
		switch token.Kind {
		case reader.End:
			return names
		case reader.Variable, reader.MultiVariable:
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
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

func someTest(tests []reader.Pos) string {
	if len(tests) == 1 {
		return "the test " + oneLine(tests[0])
	}
	return "one of the tests " + some(tests, oneLine)
}

// noMatch describes the facts that a pattern could have matched, but does not.
func (s *search) noMatch(outline *condition.Outline, entry int) string {
	t, isFact := outline.Pattern.Subject.(*facts.Template)
	switch {
	case !isFact:
		return "no instance matches it"
	case t.Len() == 0:
		return "there is no fact of " + t.Name
	case !s.incremental:
		return "no fact asserted since the rule was defined matches it"
	}
	return "no fact matches it among " + some(slices.Collect(t.Facts()), func(f *facts.Fact) string {
		text := describe(f.Entity())
		if entry < len(s.alternative.Outline) && outline == &s.alternative.Outline[entry] {
			text += s.overlap(f, entry)
		}
		return text
	})
}

// overlap gives the degree of the first fuzzy test that a fact fails, if any.
func (s *search) overlap(f *facts.Fact, entry int) string {
	for _, test := range s.alternative.FuzzyTests {
		if test.Entry != entry {
			continue
		}
		switch degree := fuzzy.Possibility(test.Value.Set, f.Values()[test.Slot].Fuzzy().Set); {
		case degree == 0:
			return fmt.Sprintf(", which is %s to degree 0", test.Value.Name)
		case degree < s.alpha:
			return fmt.Sprintf(", which is %s to degree %s, below the alpha value %s", test.Value.Name, number(degree), number(s.alpha))
		}
	}
	return ""
}

const noFacts = "the facts as they are"

// matchFrom describes what a partial match holds from the given entry on.
func matchFrom(t *rete.Token, entry int) string {
	var texts []string
	for _, entity := range t.AppendEntities(nil)[entry:] {
		if entity != nil {
			texts = append(texts, describe(entity))
		}
	}
	if texts == nil {
		return noFacts
	}
	return diag.List(texts)
}

// blocked names what contradicts a negated pattern.
func blocked(entities []*rete.Entity, shared []string, tested bool) string {
	if len(entities) > 1 && (shared != nil || tested) {
		return "it is contradicted by at least one of " + some(entities, describe)
	}
	return "it is contradicted by " + some(entities, describe)
}

// unless admits that a negation that depends on earlier patterns may hold for
// some of their matches, which the tests after it then reject.
func unless(tests []reader.Pos, shared []string) string {
	if tests == nil || shared == nil {
		return ""
	}
	return ", or else " + someTest(tests) + " is false"
}

// failedTests is for a condition that is met, so that the tests after it are to blame.
func failedTests(tests []reader.Pos, reached []*rete.Token, outline *condition.Outline, stage *rete.Stage) Obstacle {
	message := "it is false"
	if len(tests) > 1 {
		message = "it or " + someTest(tests[1:]) + " is false"
	}
	switch {
	case outline.Kind == rete.Positive:
		message += " for " + some(stage.Entities, describe) + after(reached)
	case reached != nil:
		message += " for " + some(reached, func(t *rete.Token) string { return matchFrom(t, 0) })
	}
	return Obstacle{Cause: Unmatched, Condition: tests[0], Message: message}
}

// misfit is for a pattern that has matches, none of which goes with what came before.
func misfit(entities []*rete.Entity, reached []*rete.Token, shared []string, tests []reader.Pos) string {
	var faults []string
	if shared != nil {
		faults = append(faults, "does not agree on "+diag.List(shared))
	}
	if tests != nil {
		faults = append(faults, "fails "+someTest(tests))
	}
	if faults == nil || entities == nil {
		return "nothing meets it" + after(reached)
	}
	return fmt.Sprintf("what matches it alone %s: %s%s", strings.Join(faults, ", or "), some(entities, describe), after(reached))
}

func after(reached []*rete.Token) string {
	if len(reached) == 0 || matchFrom(reached[0], 0) == noFacts {
		return ""
	}
	return ", after " + some(reached, func(t *rete.Token) string { return matchFrom(t, 0) })
}
