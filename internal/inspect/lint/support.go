package lint

import (
	"slices"
	"strings"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file finds which assertions each pattern can match, and how certain they are.

// A support is one way in which a fact is asserted.
type support struct {
	// Assertion may be that of a deffunction, with the arguments of the rule's call filled in.
	index.Assertion
	// rule is nil for a deffacts, a command or a procedure that no rule calls.
	rule *rule
	// conclusion is the same for supports that seem to assert one crisp fact, and otherwise "".
	conclusion string
	// users holds the patterns that can match it.
	users []*index.Pattern
}

// supports holds those of a program.
type supports struct {
	ruleOf map[*index.Unit]*rule
	// matching holds the first few for each pattern.
	matching map[*index.Pattern][]*support
	// doubtful holds the patterns that can match a fact which is less than certain.
	doubtful map[*index.Pattern]bool
}

// newSupports returns nil if all the program's facts are certain.
func (c *checker) newSupports() *supports {
	ss := &supports{
		ruleOf:   make(map[*index.Unit]*rule),
		matching: make(map[*index.Pattern][]*support),
		doubtful: make(map[*index.Pattern]bool),
	}
	for _, r := range c.rules {
		ss.ruleOf[r.Unit] = r
	}
	var uncertain []*support
	byTemplate, byRule := make(map[*facts.Template][]*support), make(map[*rule][]*support)
	for _, u := range c.unitsNotCalledByRules() {
		for _, s := range c.supportsIn(u, ss.ruleOf[u]) {
			byTemplate[s.Template] = append(byTemplate[s.Template], s)
			byRule[s.rule] = append(byRule[s.rule], s)
			if most, isExact := ss.bound(s); most < certainty.Certain || !isExact {
				uncertain = append(uncertain, s)
			}
		}
	}
	if uncertain == nil {
		return nil
	}
	for t, all := range byTemplate {
		ss.match(c.Relation(t).Patterns, all)
	}
	for ; len(uncertain) > 0; uncertain = uncertain[1:] {
		for _, p := range uncertain[0].users {
			if !p.Quantified && !ss.doubtful[p] {
				ss.doubtful[p] = true
				uncertain = append(uncertain, byRule[ss.ruleOf[p.Unit]]...)
			}
		}
	}
	return ss
}

// unitsNotCalledByRules returns the commands, and the definitions in force but for the procedures that rules call.
func (c *checker) unitsNotCalledByRules() []*index.Unit {
	isCalled := make(map[*index.Unit]bool)
	for _, u := range index.Reach(c.Rules()...) {
		isCalled[u] = !u.IsRule()
	}
	return slices.DeleteFunc(slices.Clone(c.Units), func(u *index.Unit) bool {
		return isCalled[u] || !u.IsCommand() && !u.InForce()
	})
}

// match gives up on a template whose patterns and supports are too many to compare.
func (ss *supports) match(patterns []*index.Pattern, all []*support) {
	if len(patterns)*len(all) > mostComparisons {
		return
	}
	for _, p := range patterns {
		for _, s := range all {
			if len(ss.matching[p]) < mostCompared && (s.Template.Variable != nil || !p.Rejects(s.Slots)) {
				ss.matching[p] = append(ss.matching[p], s)
				s.users = append(s.users, p)
			}
		}
	}
}

// supportsIn is given the rule that the unit is, or nil.
func (c *checker) supportsIn(u *index.Unit, r *rule) (found []*support) {
	add := func(a index.Assertion) {
		if a.Template != nil {
			found = append(found, &support{Assertion: a, rule: r, conclusion: conclusionOf(&a)})
		}
	}
	for _, a := range u.Assertions {
		add(*a)
	}
	if r == nil {
		return found
	}
	for _, call := range u.Calls {
		through := c.AssertedThrough(call)
		for _, a := range through[:min(len(through), mostCompared)] {
			add(withArguments(*a, call))
		}
	}
	return found
}

// withArguments puts those of a call in the place of the parameters, if it calls the deffunction that holds the assertion.
func withArguments(a index.Assertion, call *index.Call) index.Assertion {
	written, _ := a.Unit.Node.(syntax.Procedure)
	if a.Unit.Header == nil || a.Unit.Header != call.Function.Owner || written.Parameters == nil {
		return a
	}
	fill := func(n *reader.Node) *reader.Node {
		i := slices.IndexFunc(written.Parameters.Items, func(p reader.Node) bool { return p.Kind == n.Kind && p.Text == n.Text })
		if n.Kind != reader.Variable || i < 0 || rebinds(a.Unit, n.Text) {
			return n
		}
		return call.Source().Item(1 + i)
	}
	a.Slots = slices.Clone(a.Slots)
	for i := range a.Slots {
		values := slices.Clone(a.Slots[i].Values)
		for j := range values {
			values[j] = *fill(&values[j])
		}
		a.Slots[i].Values = values
	}
	if a.Certainty != nil {
		a.Certainty = fill(a.Certainty)
	}
	return a
}

// conclusionOf spells a fact with its defaults, and with ? for what is computed.
// If no word is left, it takes a single ? for two such facts to seem the same.
func conclusionOf(a *index.Assertion) string {
	if a.Call != nil || a.Template.HasFuzzy() {
		return ""
	}
	parts := []string{a.Template.Name}
	words, computed := 0, 0
	for _, slot := range a.Template.Slots {
		parts = append(parts, "|")
		i := slices.IndexFunc(a.Slots, func(given syntax.SlotValue) bool { return given.Name == slot.Name || a.Template.Ordered })
		switch {
		case i < 0 && slot.Default.Dynamic != nil:
			return ""
		case i < 0:
			parts = append(parts, slot.Default.Value.String())
			continue
		}
		for _, v := range a.Slots[i].Values {
			switch {
			case !v.IsConstant():
				computed++
				parts = append(parts, "?")
				continue
			case !v.IsNumber():
				words++
			}
			parts = append(parts, spellingOf(&v))
		}
	}
	if words == 0 && computed > 1 {
		return ""
	}
	return strings.Join(parts, " ")
}

// factors returns the certainties that are written in the assert and in the rule.
func (s *support) factors() (factors []*reader.Node) {
	if s.Certainty != nil {
		factors = append(factors, s.Certainty)
	}
	if s.rule != nil && s.rule.property("CF") != nil {
		factors = append(factors, s.rule.property("CF"))
	}
	return factors
}

// doubts returns the patterns through which a support can be less certain than its factors say.
func (ss *supports) doubts(s *support) (patterns []*index.Pattern) {
	if s.rule == nil {
		return nil
	}
	for _, p := range s.rule.patterns {
		if ss.doubtful[p] || !p.Quantified && len(p.FuzzyTests()) > 0 {
			patterns = append(patterns, p)
		}
	}
	return patterns
}

// bound returns the greatest certainty that a support can give, and whether it always gives that.
func (ss *supports) bound(s *support) (most float64, isExact bool) {
	most, isExact = certainty.Certain, ss.doubts(s) == nil
	for _, factor := range s.factors() {
		if factor.IsNumber() {
			most *= factor.Float()
		} else {
			isExact = false
		}
	}
	return most, isExact
}

// mayBeWeaker reports whether a can give less than b.
func (ss *supports) mayBeWeaker(a, b *support) bool {
	mostOfA, isExact := ss.bound(a)
	mostOfB, _ := ss.bound(b)
	if isExact {
		return mostOfA < mostOfB
	}
	formula := ss.formulaOf(a)
	return formula == "" || formula != ss.formulaOf(b)
}

// formulaOf spells all that a support's certainty comes from. It is "" if the same text can give another number.
func (ss *supports) formulaOf(s *support) string {
	var parts []string
	for _, factor := range s.factors() {
		if !factor.IsNumber() && !syntax.IsGlobal(factor) {
			return ""
		}
		parts = append(parts, factor.Pos.Text())
	}
	for _, p := range ss.doubts(s) {
		parts = append(parts, patternText(p))
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// patternText is the same for patterns that differ only in their layout, or in the order of their slots.
func patternText(p *index.Pattern) string {
	var slots []string
	for _, slot := range p.Slots {
		slots = append(slots, slot.Form.Pos.OneLine())
	}
	slices.Sort(slots)
	return p.Form.Head() + strings.Join(slots, "")
}

// feeders returns the nearest rules whose facts lead up to the patterns. It does not look beyond the rule stop.
func (ss *supports) feeders(patterns []*index.Pattern, stop *rule) (found []*rule) {
	for pending := slices.Clone(patterns); len(pending) > 0 && len(found) < mostCompared; pending = pending[1:] {
		for _, s := range ss.matching[pending[0]] {
			if !pending[0].Negated && s.rule != nil && s.rule != stop && !slices.Contains(found, s.rule) {
				found = append(found, s.rule)
				pending = append(pending, s.rule.patterns...)
			}
		}
	}
	return found
}
