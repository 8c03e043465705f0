package lint

import (
	"fmt"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of facts that load, but do not say what they seem to.

// checkSets looks at the fuzzy sets that are written in facts and terms.
func (c *checker) checkSets() {
	c.inEachModule(func(u *index.Unit) {
		if template, isTemplate := u.Node.(syntax.Template); isTemplate && u.Header != nil {
			c.checkTerms(template)
		}
		for _, a := range u.Assertions {
			c.checkAssertedSets(a)
		}
		for _, call := range u.Calls {
			if made, isSet := call.Expression.(syntax.FuzzyValue); isSet && made.Template != nil {
				c.noteShape(c.Facts.Templates.Find(made.Template.Text), made.Set)
			}
		}
	})
}

func (c *checker) checkAssertedSets(a *index.Assertion) {
	if t := a.Template; a.Measures && t != nil {
		spread := a.Form.Item(3)
		c.noteSpike(t, spread.Kind == reader.End || isZero(spread))
	}
	for _, slot := range a.Slots {
		if t := index.FuzzyTemplateOf(a.Template, slot.Name); t != nil && slot.Set != nil {
			c.noteShape(t, *slot.Set)
			c.checkLonePoint(t, *slot.Set, slot.Name == "")
		}
	}
}

// checkLonePoint looks at a value of t that is written in a fact, or else in a slot.
func (c *checker) checkLonePoint(t *facts.Template, written syntax.Set, isFact bool) {
	form, set := written.Form, written.Points()
	if !isLonePoint(set) {
		return
	}
	x := reader.Quote(set[0].Items[0])
	cure := fmt.Sprintf("(%s (%s 0) (%[2]s 1) (%[2]s 0))", form.Head(), x)
	if isFact {
		cure = fmt.Sprintf("(fuzzify %s %s), or the points %s", t.Name, x, cure)
	}
	c.report(diag.Warn(set[0].Pos, lonePointID, "a set of one point has that membership everywhere, so this matches every term of %s", t.Name).
		WithHint("for the measurement %s, write %s", x, cure))
}

// isLonePoint leaves out a point of a lower membership, which is more often meant as a level set.
func isLonePoint(set []reader.Node) bool {
	return len(set) == 1 && len(set[0].Items) == 2 && set[0].Head() == "" && set[0].Items[1].IsNumber() && set[0].Items[1].Float() == 1
}

// checkTerms warns of a term that was meant as one number. One that is written
// at a limit of the universe is the usual way to say "any value".
func (c *checker) checkTerms(written syntax.Template) {
	t := c.Facts.Templates.Find(written.Name.Text)
	if t == nil || t.Variable == nil || written.Variable == nil {
		return
	}
	for _, term := range written.Variable.Terms {
		c.checkReach(t.Variable, term.Form)
		set := term.Set.Points()
		if !isLonePoint(set) {
			continue
		}
		if x := set[0].Items[0]; t.Variable.From < x.Float() && x.Float() < t.Variable.To {
			c.report(diag.Warn(set[0].Pos, lonePointID,
				"a set of one point has that membership everywhere, so every value of %s is %s", t.Name, term.Name.Text).
				WithHint("for just the number %s, write (%[1]s 0) (%[1]s 1) (%[1]s 0)", x.Pos.Text()))
		}
	}
}

// checkOddFields warns of an ordered fact whose last fields look as if they were
// meant to do something. They are data after all if a pattern makes room for them.
func (c *checker) checkOddFields() {
	for _, relation := range c.Relations() {
		if !relation.Template.Ordered {
			continue
		}
		anyLength, lengths := lengthsMatched(relation.Patterns)
		for _, a := range relation.Assertions {
			if a.Call != nil || anyLength || lengths[len(a.Form.Args())] {
				continue
			}
			if warning := oddity(a.Form, len(lengths) > 0); warning != nil {
				c.report(warning)
				c.excused[a.Relation] = true
			}
		}
	}
}

// lengthsMatched returns the numbers of fields that some ordered patterns match.
func lengthsMatched(patterns []*index.Pattern) (anyLength bool, lengths map[int]bool) {
	lengths = make(map[int]bool)
	for _, p := range patterns {
		fields := p.Slot("")
		anyLength = anyLength || !fields.IsFixed()
		lengths[len(fields.Fields)] = true
	}
	return anyLength, lengths
}

// oddity returns the warning for a fact, or nil. Without patterns to go by, only a CF in capitals is odd.
func oddity(fact *reader.Node, hasPatterns bool) *diag.Diagnostic {
	fields := fact.Args()
	n := len(fields)
	word, last := fact.Item(n-1), fact.Item(n)
	switch {
	case n < 2 || !hasPatterns && word.Text != "CF":
	case syntax.IsCF(word) && (last.IsNumber() || !last.IsConstant()):
		d := diag.Warn(word.Pos, innerCFID, "inside the parentheses, %s is just two more fields, and the fact is certain", reader.Quote(*word, *last))
		cure := fmt.Sprintf("(%s) CF %s", reader.Quote(fact.Items[:n-1]...), reader.Quote(*last))
		return diag.Rewriting(d.WithHint("put it after the fact: %s", cure), []reader.Node{*fact}, cure)
	case n >= 3 && isInfix(fields[n-3:]):
		d := diag.Warn(word.Pos, infixID, "this computes nothing, but puts three fields into the fact")
		cure := eval.Prefixed(fields[n-3:])
		return diag.Rewriting(d.WithHint("the operator comes first, inside parentheses: %s", cure), fields[n-3:], cure)
	}
	return nil
}
