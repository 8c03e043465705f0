package lint

import (
	"fmt"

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
func (c *checker) checkMatchedType(wanted *reader.Node, place index.Field) {
	constant := c.Machine.Symbols.Constant(wanted)
	types, given := constant.Kind().Types(), c.TypesOf(place)
	if !clash(given, types) || index.IsPlaceholder(constant) || !canBeUnquoted(wanted) {
		return
	}
	for _, p := range c.Relation(place.Template).Patterns {
		if hasBothSpellings(p.Unit, wanted) {
			return
		}
	}
	c.report(diag.Warn(wanted.Pos, unequalID, "a fact of %s always has %s here, so this never matches %s",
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

func cureOfClash(operand *reader.Node, types value.Types) string {
	const reading = "(readline) gives a string, and (read) a symbol or a number"
	switch {
	case !operand.IsConstant():
		return "make both strings with str-cat, or neither with string-to-field; " + reading
	case types == value.Strings:
		return fmt.Sprintf("write %s without quotes; %s", operand.Text, reading)
	}
	return fmt.Sprintf(`write "%s", or turn the string into a value with string-to-field; %s`, operand.Text, reading)
}
