package factlang

import (
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Conclusion is a fact of a fuzzy template that is written in words, as in
// (assert (fan very fast) CF 0.9).
type Conclusion struct {
	Template *facts.Template
	// Value is zero for a Linear term, whose number depends on the inputs.
	Value  value.Value
	Linear *fuzzylang.Linear
	Factor float64
}

// Conclusions returns what some actions assert if they are all conclusions, and
// otherwise nil. The actions must have compiled.
func (l *Language) Conclusions(actions []reader.Node) (all []Conclusion) {
	for i := range actions {
		if actions[i].Head() != "assert" {
			return nil
		}
		for fact := range syntax.ParseAssert(&actions[i]).Facts.All() {
			c, isPlain := l.conclusion(fact)
			if !isPlain {
				return nil
			}
			all = append(all, c)
		}
	}
	return all
}

func (l *Language) conclusion(fact syntax.Fact) (c Conclusion, isPlain bool) {
	t := l.Templates.Find(fact.Form.Head())
	if t == nil || t.Variable == nil || fact.Certainty != nil && !fact.Certainty.IsNumber() {
		return c, false
	}
	c = Conclusion{Template: t, Value: l.Sets.Constant(t.Variable, fact.Form.Args()), Factor: certainty.Certain}
	if fact.Certainty != nil {
		c.Factor = fact.Certainty.Float()
	}
	if words := fact.Form.Args(); len(words) == 1 && words[0].Kind == reader.Symbol {
		c.Linear = l.Sets.LinearTerm(t.Variable, words[0].Text)
	}
	return c, !c.Value.IsZero() || c.Linear != nil
}
