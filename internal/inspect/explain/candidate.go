package explain

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds the facts and instances that came closest to matching a pattern.

// mostCompared is how many of them are looked at.
const mostCompared = 1000

// noMatch is for a pattern that nothing matches, whatever came before.
func (s *search) noMatch(outline *condition.Outline) Obstacle {
	t, isFact := outline.Subject.(*facts.Template)
	if !isFact {
		return s.noInstance(outline)
	}
	o := unmatched(outline.Pos, "there is no fact of "+t.Name)
	o.wants = []want{{template: t, pattern: s.patternOf(outline)}}
	if t.Len() == 0 {
		o.isLack = true
		return o
	}
	if !s.rules.Network.Incremental {
		return unmatched(outline.Pos, "no fact asserted since the rule was defined matches it")
	}
	var candidates []*rete.Entity
	for f := range t.Facts() {
		if candidates = append(candidates, f.Entity()); len(candidates) == mostCompared {
			break
		}
	}
	o.Message, o.Details = "no fact matches it", s.closest(outline, candidates, nil)
	return o
}

func (s *search) noInstance(outline *condition.Outline) Obstacle {
	o, pattern := unmatched(outline.Pos, "no instance matches it"), s.patternOf(outline)
	var candidates []*rete.Entity
	for i := range s.program.Instances() {
		if !i.Class().System && isCandidate(pattern, i) && len(candidates) < mostCompared {
			candidates = append(candidates, i.Entity())
		}
	}
	o.Details = s.closest(outline, candidates, nil)
	if candidates == nil {
		o.Details = []string{"there is none of such a class; make-instance makes one, and (reset) makes those of a definstances"}
	}
	return o
}

// isCandidate reports whether an instance has the slots that a pattern asks
// about, and one of the classes that it names.
func isCandidate(pattern *index.Pattern, i *instance.Instance) bool {
	return !slices.ContainsFunc(pattern.Slots, func(slot syntax.SlotPattern) bool {
		switch slot.Name {
		case "name":
			return false
		case "is-a":
			return !isOfNamedClass(slot.Fields[0].Terms(), i)
		}
		return i.Class().SlotIndex(slot.Name) < 0
	})
}

func isOfNamedClass(terms []syntax.Term, i *instance.Instance) bool {
	anyWanted, isWanted := false, false
	for _, term := range terms {
		if term.Node.Kind != reader.Symbol {
			continue
		}
		isNamed := func(c *class.Class) bool { return c.Name == term.Node.Text || c.QualifiedName() == term.Node.Text }
		is := slices.ContainsFunc(i.Class().Precedence, isNamed)
		if !term.Negated {
			anyWanted, isWanted = true, isWanted || is
		} else if is {
			return false
		}
	}
	return isWanted || !anyWanted
}

// A miss is a candidate with what is wrong with it.
type miss struct {
	entity *rete.Entity
	faults []string
	// hits holds the constants of the pattern that it does have.
	hits []*reader.Node
}

// closest says what is wrong with the candidates that have the fewest faults,
// given the partial match before them.
func (s *search) closest(outline *condition.Outline, candidates, before []*rete.Entity) (details []string) {
	pattern, p := s.patternOf(outline), s.probe(before)
	if pattern == nil {
		return nil
	}
	bound := p.bound
	var misses []miss
	for _, entity := range candidates[:min(len(candidates), mostCompared)] {
		if s.m.Poll() != nil {
			break
		}
		p.bound, p.hits = maps.Clone(bound), nil
		faults := append(p.faults(pattern, entity), s.overlaps(entity, outline)...)
		misses = append(misses, miss{entity, faults, p.hits})
	}
	sortMisses(misses)
	for _, m := range misses[:min(len(misses), examples+1)] {
		if m.faults == nil {
			details = append(details, describe(m.entity))
		} else {
			details = append(details, describe(m.entity)+": "+strings.Join(m.faults, "; "))
		}
	}
	return abridged(details)
}

// sortMisses puts first those with the fewest faults. Among them, one that has a
// constant which few others have is most likely the fact that the pattern is about.
func sortMisses(misses []miss) {
	sharers := make(map[*reader.Node]int)
	for _, m := range misses {
		for _, hit := range m.hits {
			sharers[hit]++
		}
	}
	rarest := func(m miss) int {
		fewest := len(misses)
		for _, hit := range m.hits {
			fewest = min(fewest, sharers[hit])
		}
		return fewest
	}
	slices.SortStableFunc(misses, func(a, b miss) int { return cmp.Or(len(a.faults)-len(b.faults), rarest(a)-rarest(b)) })
}

// overlaps gives the degree of each fuzzy test of a pattern that a fact fails.
func (s *search) overlaps(entity *rete.Entity, pattern *condition.Outline) (faults []string) {
	for _, test := range s.alternative.FuzzyTests {
		if &s.alternative.Outline[test.Entry] != pattern {
			continue
		}
		subject := "it"
		if t := facts.Of(entity.Address()).Template(); t.Variable == nil {
			subject = "slot " + t.Slots[test.Slot].Name
		}
		if degree := test.Degree(entity.Fields()[test.Slot]); !s.rules.Conditions.Passes(degree) {
			faults = append(faults, fmt.Sprintf("%s is %s %s", subject, test.Name, s.toDegree(degree)))
		}
	}
	return faults
}

// toDegree writes a degree that is too low to match.
func (s *search) toDegree(degree float64) string {
	if degree == 0 {
		return "to degree 0"
	}
	return fmt.Sprintf("to degree %s, below the alpha value %s", number(degree), number(s.rules.Conditions.Alpha))
}
