package lint

import (
	"fmt"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file warns of a string that is compared with what is never a string.

// clash reports whether values of those types are never the same, because only one side is a string.
func clash(a, b value.Types) bool {
	const unquoted = value.Symbols | value.Numbers
	isUnquoted := func(t value.Types) bool { return t != 0 && t&^unquoted == 0 }
	return a == value.Strings && isUnquoted(b) || b == value.Strings && isUnquoted(a)
}

func (c *checker) checkComparisons() {
	for call := range c.calls {
		if call.Unit.Faulty || c.isInterrupted() {
			continue
		}
		if choice, isSwitch := call.Expression.(syntax.Switch); isSwitch {
			for _, clause := range choice.Clauses {
				c.checkComparison(call.Unit, choice.Subject, clause.Label)
			}
		} else if call.IsBuiltIn() && call.Function.Handling == eval.Compares {
			for i := 1; i < len(call.Args()); i++ {
				c.checkComparison(call.Unit, &call.Args()[0], &call.Args()[i])
			}
		} else if call.IsBuiltIn() {
			c.checkNumbers(call)
		}
	}
	for _, r := range c.rules {
		c.checkJoins(r)
	}
}

// checkNumbers warns of a string that comes from afar to where a number is needed. The compiler sees the nearer ones.
func (c *checker) checkNumbers(call *index.Call) {
	for arg, param := range call.Arguments() {
		needsNumber := param.Types != 0 && param.Types&^value.Numbers == 0
		if !needsNumber || c.TypesOfOperand(arg) != value.Strings {
			continue
		}
		if c.SupplyOfOperand(arg).Computed != 0 && !asksForTypes(call.Unit) {
			c.report(diag.Warn(arg.Pos, unequalID, "%s is a string, but %s needs a number", reader.Quote(*arg), call.Name()).
				WithHint("turn it into one with string-to-field; %s", reading))
		}
	}
}

// asksForTypes reports whether a unit may see to it that only numbers get so far.
func asksForTypes(u *index.Unit) bool {
	asks := func(call *index.Call) bool {
		return call.Is("type") || call.IsBuiltIn() && call.Function.Recognises != 0
	}
	return u.Node.Source().Head() == "defmethod" || slices.ContainsFunc(u.Calls, asks)
}

// checkJoins warns of a variable that stands for a string in one pattern, and for something else in another.
func (c *checker) checkJoins(r *rule) {
	first := make(map[string]index.Field)
	for _, p := range r.patterns {
		for constraint, place := range singleFields(p) {
			v := constraint.Variable
			if v == nil || p.Quantified {
				continue
			}
			earlier, isRepeated := first[v.Text]
			if !isRepeated {
				first[v.Text] = place
			} else if a, b := c.TypesOf(earlier), c.TypesOf(place); clash(a, b) && !r.hasChoices() {
				c.report(diag.Warn(v.Pos, unequalID, "?%s is %s in a fact of %s, so it never matches what is here, which is %s",
					v.Text, a, earlier.Template.Name, b).WithHint("%s", cureOfClash(v, b)))
			}
		}
	}
}

// checkComparison is given nil as b for the default of a switch.
func (c *checker) checkComparison(u *index.Unit, a, b *reader.Node) {
	if b == nil || a.IsConstant() && b.IsConstant() {
		return
	}
	if a.IsConstant() {
		a, b = b, a
	}
	typesOfA, typesOfB := c.TypesOfOperand(a), c.TypesOfOperand(b)
	if !clash(typesOfA, typesOfB) || b.IsConstant() && (!canBeUnquoted(b) || hasBothSpellings(u, b)) {
		return
	}
	c.report(diag.Warn(b.Pos, unequalID, "%s is %s, so it is never the same as %s", reader.Quote(*a), typesOfA, describe(b, typesOfB)).
		WithHint("%s", cureOfClash(b, typesOfB)))
}

// checkMatchedType compares a constant in a pattern with what is computed for its place.
func (c *checker) checkMatchedType(wanted *reader.Node, place index.Field, words *column) {
	constant := c.Machine.Symbols.Constant(wanted)
	types, given := constant.Kind().Types(), c.TypesOf(place)
	// The facts may start with a word such as unknown, and later get the answer.
	if !clash(given, types) && !words.lostTrack && words.spellings[wanted.Text] == nil {
		given = words.computed
	}
	if !clash(given, types) || index.IsPlaceholder(constant) || !canBeUnquoted(wanted) {
		return
	}
	for _, p := range c.Relation(place.Template).Patterns {
		if hasBothSpellings(p.Unit, wanted) {
			return
		}
	}
	c.report(diag.Warn(wanted.Pos, unequalID, "a fact of %s is given %s here, so this never matches %s",
		place.Template.Name, given, describe(wanted, types)).WithHint("%s", cureOfClash(wanted, types)))
}

// canBeUnquoted is false for a string such as "", which programs test for to be safe.
func canBeUnquoted(constant *reader.Node) bool {
	bare := reader.NewSource("", constant.Text, 1).Whole().Form()
	return bare.IsConstant() && bare.Pos.Text() == constant.Text
}

// hasBothSpellings reports whether a unit has a word both with and without quotes, and so allows for either.
func hasBothSpellings(u *index.Unit, word *reader.Node) bool {
	for _, call := range u.Calls {
		if call.IsBuiltIn() && call.Function.Handling == eval.Compares && hasOtherSpelling(call.Source(), word) {
			return true
		}
		if choice, isSwitch := call.Expression.(syntax.Switch); isSwitch {
			for _, clause := range choice.Clauses {
				if clause.Label != nil && hasOtherSpelling(clause.Label, word) {
					return true
				}
			}
		}
	}
	for _, p := range u.Patterns {
		if hasOtherSpelling(p.Form, word) {
			return true
		}
	}
	return false
}

func hasOtherSpelling(form, word *reader.Node) bool {
	for token := range form.Pos.Tokens() {
		if token.IsConstant() && token.Text == word.Text && token.Kind != word.Kind {
			return true
		}
	}
	return false
}

func describe(operand *reader.Node, types value.Types) string {
	if !operand.IsConstant() {
		return fmt.Sprintf("%s, which is %s", reader.Quote(*operand), types)
	}
	switch {
	case operand.Kind == reader.String:
		return "the string " + operand.Pos.Text()
	case operand.IsNumber():
		return "the number " + operand.Text
	}
	return "the symbol " + operand.Text
}

const reading = "(readline) gives a string, and (read) a symbol or a number"

func cureOfClash(operand *reader.Node, types value.Types) string {
	switch {
	case !operand.IsConstant():
		return "make both strings with str-cat, or neither with string-to-field; " + reading
	case types == value.Strings:
		return fmt.Sprintf("write %s without quotes; %s", operand.Text, reading)
	}
	return fmt.Sprintf(`write "%s", or turn the string into a value with string-to-field; %s`, operand.Text, reading)
}
