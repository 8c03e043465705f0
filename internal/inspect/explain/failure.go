package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A search goes through the conditions of an alternative that has no match. The
// network says which of them fails, and a probe then says how.
type search struct {
	*Explainer
	alternative *rule.Alternative
	// passed holds the conditions that were passed, one for each entry of a token.
	passed []*condition.Outline
}

// mostProbed is how many partial matches are compared with the tests of a join.
const mostProbed = 50

// firstFailure finds the first of the conditions that nothing passes. There is
// none if the alternative is just the wrong choice of facts for a fuzzy-or.
func (s *search) firstFailure(outlines []condition.Outline, stages []rete.Stage) (o Obstacle, found bool) {
	i := 0
	for ; i < len(stages)-1 && len(stages[i].Passed) > 0; i++ {
		s.passed = append(s.passed, &outlines[i])
	}
	if e := eitherAt(s.alternative, len(s.passed)); e != nil && e.Pos == outlines[i].Pos {
		if o, failed := s.failedEither(e); failed || !e.IsCurrent() {
			return o, failed
		}
	}
	return s.failure(&outlines[i], &stages[i]), true
}

func (s *search) failure(outline *condition.Outline, stage *rete.Stage) Obstacle {
	slices.SortFunc(stage.Reached, func(a, b *rete.Token) int { return slices.Compare(a.AppendStamps(nil), b.AppendStamps(nil)) })
	switch {
	case outline.Kind == rete.Test && outline.Tests == nil:
		return unmatched(outline.Pos, "a rule without conditions is activated by (reset)")
	case outline.Kind == rete.Test:
		return s.failedTests(append([]reader.Pos{outline.Pos}, testsAfter(outline)...), partialMatches(stage.Reached))
	case outline.Kind == rete.Optional:
		return s.failedAfterEither(outline, stage)
	case outline.Kind != rete.Negative && stage.Group == nil && len(stage.Entities) == 0:
		return s.noMatch(outline)
	case outline.Kind == rete.Positive:
		return s.failedPattern(outline, stage)
	}
	return s.failedQuantifier(outline, stage)
}

func unmatched(condition reader.Pos, message string) Obstacle {
	return Obstacle{Cause: Unmatched, Condition: condition, Message: message}
}

// patternOf returns the pattern of a condition, or nil if it has none or is part of a fuzzy-or.
func (s *search) patternOf(outline *condition.Outline) *index.Pattern {
	return s.patternAt(outline.Pattern)
}

func (s *search) patternAt(pos reader.Pos) *index.Pattern {
	return s.program.Index().UnitOf(&s.alternative.Owner.Header).PatternAt(pos)
}

// probe returns one that has the variables of a partial match.
func (s *search) probe(match []*rete.Entity) *probe {
	p := &probe{m: s.m, parser: s.rules.Conditions, bound: make(map[string]value.Value)}
	for i, entity := range match[:min(len(match), len(s.passed))] {
		pattern := s.patternOf(s.passed[i])
		if entity != nil && pattern != nil && p.faults(pattern, entity) != nil {
			// The network matched it in another way, so no value can be trusted.
			clear(p.bound)
			break
		}
	}
	return p
}

// extensions returns the first tokens, each with an entity that repeats the values it asks for.
func extensions(tokens []*rete.Token) (tried [][]*rete.Entity) {
	for _, t := range tokens {
		agreeing := t.Agreeing()
		slices.SortFunc(agreeing, func(a, b *rete.Entity) int { return cmp.Compare(a.Stamp, b.Stamp) })
		for _, entity := range agreeing {
			if tried = append(tried, append(t.AppendEntities(nil), entity)); len(tried) == mostProbed {
				return tried
			}
		}
	}
	return tried
}

// failedPattern is for a pattern that has matches, none of which goes with what came before.
func (s *search) failedPattern(outline *condition.Outline, stage *rete.Stage) Obstacle {
	tried, pattern := extensions(stage.Reached), s.patternOf(outline)
	if tests := testsAfter(outline); tried != nil && pattern == nil && tests != nil {
		// This is the last fact of a fuzzy-or that holds, so only the tests can be to blame.
		return s.failedTests(tests, tried)
	}
	if tried == nil || pattern == nil {
		return s.disagreement(outline, stage)
	}
	o, tests := unmatched(outline.Pos, "its constraints are not met"), testsAfter(outline)
	var fitting [][]*rete.Entity
	for _, match := range tried {
		if faults := s.probe(match[:len(match)-1]).faults(pattern, match[len(match)-1]); faults == nil {
			fitting = append(fitting, match)
		} else {
			o.Details = append(o.Details, strings.TrimSpace(forMatch(match))+": "+strings.Join(faults, "; "))
		}
	}
	if fitting == nil {
		o.Details = abridged(o.Details)
		return o
	}
	if tests == nil {
		return unmatched(outline.Pos, o.Message+forMatches(fitting))
	}
	s.passed = append(s.passed, outline)
	p := s.probe(fitting[0])
	if _, part := p.blame(tests); part == nil && !p.canJudge(pattern) && s.shared(outline.Pos) != nil {
		return unmatched(outline.Pos, o.Message+", or "+someTest(tests)+" is false,"+forMatches(fitting))
	}
	return s.failedTests(tests, fitting)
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
		return s.failedTests(tests, partialMatches(satisfied))
	case satisfied != nil:
		return unmatched(outline.Pos, "it is not looked at until the next (reset)")
	case outline.Kind == rete.Negative:
		return unmatched(outline.Pos, "it is contradicted by "+cmp.Or(listMatches(witnesses), "the facts as they are"))
	case stage.Group != nil:
		inner, _ := s.firstFailure(outline.Group, stage.Group)
		return inner
	}
	return s.disagreement(outline, stage)
}

// disagreement is for a pattern whose matches have other values than the earlier patterns ask for.
func (s *search) disagreement(outline *condition.Outline, stage *rete.Stage) Obstacle {
	message, shared := "it is matched by "+some(stage.Entities, describe)+", but not", s.shared(outline.Pos)
	if shared == nil {
		return unmatched(outline.Pos, message+" so as to pass its tests")
	}
	reached := partialMatches(stage.Reached)
	o := unmatched(outline.Pos, fmt.Sprintf("%s with the %s of %s", message, diag.List(shared), listMatches(reached)))
	if len(reached) == 1 {
		o.Details = s.closest(outline, stage.Entities, reached[0])
	}
	if t, isFact := outline.Subject.(*facts.Template); isFact {
		o.wants = []want{{template: t, pattern: s.patternOf(outline)}}
	}
	return o
}

// failedTests is for tests in a row, which the network runs as one. It blames
// the last that any of the partial matches got to.
func (s *search) failedTests(tests []reader.Pos, tried [][]*rete.Entity) Obstacle {
	culprit := -1
	var failures []string
	for _, match := range tried {
		p := s.probe(match)
		i, part := p.blame(tests)
		if i > culprit {
			culprit, failures = i, nil
		}
		if i == culprit && i >= 0 {
			failures = append(failures, p.failure(p.testAt(tests[i]), part, match))
		}
	}
	switch {
	case len(failures) == 1:
		return unmatched(tests[culprit], failures[0])
	case culprit >= 0:
		o := unmatched(tests[culprit], "no match passes it")
		o.Details = abridged(failures)
		return o
	case len(tests) > 1:
		return unmatched(tests[0], "it or "+someTest(tests[1:])+" is false"+forMatches(tried))
	}
	return unmatched(tests[0], "it was false"+forMatches(tried)+", and a test is not run again when a global variable changes")
}

// failure says how a test fails for a match. Its false part is nil if it could not be
// run again, and then all that is known is that it was false when the match was made.
func (p *probe) failure(test, part *reader.Node, match []*rete.Entity) string {
	switch {
	case part == nil && readsCertainty(*test):
		return "it was false" + forMatch(match) + p.where(test, "") + ", and a test is not run again when a certainty changes"
	case part == nil:
		return "it was false" + forMatch(match) + p.where(test, "")
	case part.Pos.Text() == test.Pos.Text():
		return "it is false" + forMatch(match) + p.where(part, "")
	}
	return oneLine(part.Pos) + " is false" + forMatch(match) + p.where(part, "")
}

func readsCertainty(code reader.Node) bool {
	return code.Head() == "get-cf" || slices.ContainsFunc(code.Items, readsCertainty)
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
		binds := func(o *condition.Outline) bool {
			return o.Kind == rete.Positive && o.Pos != pos && slices.Contains(variablesIn(o.Pos), name)
		}
		if slices.ContainsFunc(s.passed, binds) {
			names = append(names, name)
		}
	}
	return names
}

func variablesIn(pos reader.Pos) (names []string) {
	for token := range pos.Tokens() {
		if name := "?" + token.Text; (token.Kind == reader.Variable || token.Kind == reader.MultiVariable) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// partialMatches returns the entries of the first tokens.
func partialMatches(tokens []*rete.Token) (matches [][]*rete.Entity) {
	for _, t := range tokens[:min(len(tokens), mostProbed)] {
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

func forMatch(match []*rete.Entity) string { return forMatches([][]*rete.Entity{match}) }

func forMatches(matches [][]*rete.Entity) string {
	if text := listMatches(matches); text != "" {
		return " for " + text
	}
	return ""
}
