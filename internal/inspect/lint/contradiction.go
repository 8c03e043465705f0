package lint

import (
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of fuzzy rules that do not say what they seem to, alone or together.

// checkFuzzyNots warns of (not (heat hot)) where (heat not hot) was meant.
func (c *checker) checkFuzzyNots() {
	for _, r := range c.rules {
		if len(verdictsOf(r)) == 0 {
			continue
		}
		for _, condition := range r.groups {
			if condition.Kind == syntax.Not && !condition.Negated {
				c.checkFuzzyNot(r, condition)
			}
		}
	}
}

func (c *checker) checkFuzzyNot(r *rule, not syntax.Condition) {
	within := slices.DeleteFunc(slices.Clone(r.patterns), func(p *index.Pattern) bool { return !not.Form.Pos.Contains(p.Form.Pos) })
	// A rule that asks whether its own output has been concluded is a fallback.
	isOther := func(p *index.Pattern) bool {
		return p.Template.Variable == nil || len(p.FuzzyTests()) == 0 || slices.Contains(r.asserts, p.Template.Name)
	}
	if len(within) == 0 || slices.ContainsFunc(within, isOther) {
		return
	}
	name, words := within[0].Template.Name, within[0].FuzzyTests()[0].Items
	expression := reader.Quote(words...)
	if len(words) > 1 {
		expression = "[ " + expression + " ]"
	}
	c.report(diag.Warn(not.Form.Pos, crispNotID, "this holds either fully or not at all, so the result jumps where %s starts to be %s",
		name, reader.Quote(words...)).WithHint("for a matter of degree, write (%s not %s)", name, expression))
}

// A verdict is a fuzzy value that a rule concludes in words.
type verdict struct {
	*index.Assertion
	rule  *rule
	slot  *syntax.SlotValue
	terms []string
}

func verdictsOf(r *rule) (verdicts []verdict) {
	for _, a := range r.Assertions {
		for i, slot := range a.Slots {
			t := index.FuzzyTemplateOf(a.Template, slot.Name)
			if t == nil || slot.Set == nil {
				continue
			}
			v := verdict{Assertion: a, rule: r, slot: &a.Slots[i]}
			for _, word := range slot.Set.Items {
				if _, isTerm := t.Variable.Term(word.Text); isTerm && word.Kind == reader.Symbol {
					v.terms = append(v.terms, word.Text)
				}
			}
			if v.terms != nil {
				verdicts = append(verdicts, v)
			}
		}
	}
	return verdicts
}

// subject spells the fact without its fuzzy values, and names the slot of this one.
func (v verdict) subject() string {
	var crisp []string
	for _, slot := range v.Slots {
		if slot.Set == nil {
			crisp = append(crisp, slot.Form.Pos.OneLine())
		}
	}
	slices.Sort(crisp)
	return v.slot.Name + strings.Join(crisp, "")
}

// opposes reports whether two verdicts name different terms. One that says not leaves room for the other.
func (v verdict) opposes(other verdict) bool {
	isNot := func(word reader.Node) bool { return word.IsSymbol("not") }
	isShared := func(term string) bool { return slices.Contains(other.terms, term) }
	isDenial := slices.ContainsFunc(v.slot.Set.Items, isNot)
	if isDenial != slices.ContainsFunc(other.slot.Set.Items, isNot) {
		return slices.Equal(v.terms, other.terms)
	}
	return !isDenial && !slices.ContainsFunc(v.terms, isShared)
}

// A ruleCell is one case of a rule's conditions, and what is concluded about in that case.
type ruleCell struct {
	conditions, subject string
	output              *facts.Template
}

// checkContradictions warns of two rules that have the same conditions, and
// conclude different terms of one template with the same force.
func (c *checker) checkContradictions() {
	first := make(map[ruleCell]verdict)
	for _, r := range c.rules {
		if !r.isFuzzy() {
			continue
		}
		cases := casesOf(r, syntax.Condition{Kind: syntax.And, Operands: r.conditions})
		for _, v := range verdictsOf(r) {
			if isUnconditional(r, v.Assertion) {
				c.checkVerdict(v, cases, first)
			}
		}
	}
}

// checkVerdict compares one with the first that was given for each of its cases.
func (c *checker) checkVerdict(v verdict, cases [][]string, first map[ruleCell]verdict) {
	for _, conditions := range cases {
		slices.Sort(conditions)
		cell := ruleCell{v.force() + strings.Join(conditions, ""), v.subject(), v.Template}
		earlier, isTaken := first[cell]
		if !isTaken {
			first[cell] = v
		} else if earlier.Unit != v.Unit && earlier.opposes(v) {
			c.reportContradiction(earlier, v)
			return
		}
	}
}

func (c *checker) reportContradiction(earlier, later verdict) {
	c.report(diag.Warn(later.Form.Pos, contradictionID,
		"%s has the same conditions as %s, which concludes %s, so the two are blended",
		later.giver(), earlier.giver(), earlier.Form.Pos.OneLine()).
		WithHint("compare it with the rule at %s; one of them may be meant for other conditions", earlier.rule.Header.Pos))
}

func (v verdict) giver() string {
	if v.rule.hasChoices() {
		return "one case of " + v.rule.Header.Name
	}
	return v.rule.Header.Name
}

// force spells the module, the certainties and the weight with which its rule gives a verdict.
func (v verdict) force() string {
	words := []string{v.rule.Module.Name}
	for _, factor := range []*reader.Node{v.rule.property("CF"), v.rule.property("weight"), v.Certainty} {
		if factor == nil || factor.IsNumber() && factor.Float() == 1 {
			words = append(words, "1")
		} else {
			words = append(words, factor.Pos.OneLine())
		}
	}
	return strings.Join(words, " ")
}

// casesOf spells the conditions of each way in which a condition can hold.
// It returns nil if those are very many.
func casesOf(r *rule, condition syntax.Condition) (cases [][]string) {
	switch condition.Kind {
	case syntax.FactPattern:
		return [][]string{{patternText(r.PatternAt(condition.Form.Pos))}}
	case syntax.Or:
		for _, operand := range condition.Operands {
			cases = append(cases, casesOf(r, operand)...)
		}
		return cases
	case syntax.And, syntax.Logical:
		cases = [][]string{nil}
		for _, operand := range condition.Operands {
			cases = eachWithEach(cases, casesOf(r, operand))
		}
		return cases
	}
	return [][]string{{condition.Form.Pos.OneLine()}}
}

func eachWithEach(left, right [][]string) (both [][]string) {
	if len(left)*len(right) > mostCompared {
		return nil
	}
	for _, a := range left {
		for _, b := range right {
			both = append(both, slices.Concat(a, b))
		}
	}
	return both
}

// isUnconditional reports whether a rule always asserts a fact.
func isUnconditional(r *rule, a *index.Assertion) bool {
	written, _ := r.Node.(syntax.Rule)
	holdsIt := func(action reader.Node) bool { return action.Head() == "assert" && action.Pos.Contains(a.Form.Pos) }
	return slices.ContainsFunc(written.Actions, holdsIt)
}
