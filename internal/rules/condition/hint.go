package condition

import (
	"fmt"
	"strings"
	"unicode"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file finds the cure for mistakes in conditions. It runs only after an error.

// isGroup reports whether the conditions that start with a word are a group of
// any conditions. A fuzzy-or is not, and has hints of its own.
func isGroup(word string) bool {
	kind := syntax.KindOf(word)
	return kind.IsGroup() && kind != syntax.FuzzyOr
}

// Advise is for an error among the conditions of a defrule.
func (p *Parser) Advise(s *diag.Spot) string {
	switch {
	case s.ID != diag.SyntaxID:
		return ""
	case isCondition(s):
		return adviseCondition(s)
	case s.In("test") && isCondition(s.Up):
		return adviseTest(s.Up.Node.Args())
	case isCondition(s.Up):
		return p.advisePattern(s)
	case isCondition(s.Up.Up) && !s.Up.In("test", "declare", "fuzzy-or"):
		return p.adviseField(s, true)
	}
	return ""
}

func isCondition(s *diag.Spot) bool {
	if s.In("defrule") {
		rule := syntax.ParseRule(s.Up.Node)
		return s.Index > 1 && s.Index < len(s.Up.Node.Items)-len(rule.Actions)
	}
	return s.Index > 0 && isGroup(s.Up.Node.Head()) && isCondition(s.Up)
}

// adviseCondition is for something that stands where a condition should.
func adviseCondition(s *diag.Spot) string {
	word := strings.ToLower(s.Node.Text)
	first := s.Node.Item(0)
	switch {
	case first.Kind == reader.Variable && s.Node.Item(1).IsSymbol(syntax.Binder):
		return "drop the parentheses around " + reader.Quote(s.Node.Items...)
	case eval.Prefixed(s.Node.Items) != "" && first.IsVariable():
		return fmt.Sprintf("a comparison is written (test %s)", eval.Prefixed(s.Node.Items))
	case first.IsSymbol("="):
		return fmt.Sprintf("a comparison is written (test %s)", reader.Quote(*s.Node))
	case first.Kind == reader.List:
		return "conditions follow each other without parentheses around them all"
	case s.Node.Head() == "declare" && len(s.Node.Items) > 1:
		return "put all the properties in one: " +
			"(defrule NAME (declare (salience 10) (CF 0.8)) CONDITION... => ACTION...)"
	case s.Node.Kind != reader.Symbol:
		return ""
	case word == "and":
		return "conditions that follow each other must all hold, so leave out the " + s.Node.Text
	case word == "or":
		return fmt.Sprintf("or comes first, inside parentheses: (or %s)", reader.Quote(*s.Beside(-1), *s.Beside(1)))
	case word == "test" || isGroup(word):
		return fmt.Sprintf("%s goes inside parentheses: (%[1]s %s)", word, reader.Quote(*s.Beside(1)))
	case word == "if" || word == "when":
		return "a rule has no if and then: its conditions come before =>, and its actions after it"
	case strings.HasPrefix(word, "//") || strings.HasPrefix(word, "#") || strings.HasPrefix(word, "/*"):
		return "a comment starts with ;"
	case word == ",":
		return "only blanks stand between conditions, and no commas"
	case s.Beside(1).IsSymbol(syntax.Binder):
		return "a variable starts with ?: ?" + s.Node.Text
	case s.Index == 2 && s.In("defrule"):
		return fmt.Sprintf("the name of a rule is one word, such as %s-%s", s.Beside(-1).Text, s.Node.Text)
	}
	return ""
}

func adviseTest(args []reader.Node) string {
	switch {
	case eval.Prefixed(args) != "":
		return fmt.Sprintf("the operator comes first, inside parentheses: (test %s)", eval.Prefixed(args))
	case len(args) > 1 && args[0].Kind == reader.Symbol:
		return fmt.Sprintf("the call needs parentheses of its own: (test (%s))", reader.Quote(args...))
	case len(args) > 1 && args[0].Kind == reader.List:
		return fmt.Sprintf("join several with and: (test (and %s))", reader.Quote(args...))
	}
	return ""
}

// advisePattern is for an item of a pattern: a field or a slot.
func (p *Parser) advisePattern(s *diag.Spot) string {
	relation := s.Up.Node.Head()
	t := p.Facts.Templates.Find(relation)
	switch {
	case relation == "object" && s.Node.Kind == reader.Symbol:
		return fmt.Sprintf("the class is named with (object (is-a %s) ...)", s.Node.Text)
	case t == nil || t.Variable != nil:
		return ""
	case !t.Ordered:
		return adviseSlot(s.Node)
	case relation == "if":
		return "a rule has no if and then: its conditions come before =>, and its actions after it"
	case relation == "assert":
		return "assert is an action, and goes after =>"
	case eval.IsComparison(relation):
		return fmt.Sprintf("a comparison is written (test %s)", reader.Quote(*s.Up.Node))
	}
	return p.adviseField(s, false)
}

// adviseSlot is for a slot that holds one value, but was given several fields.
func adviseSlot(slot *reader.Node) string {
	fields := slot.Args()
	startsWithVariable := len(fields) == 3 && fields[0].Kind == reader.Variable
	switch {
	case len(fields) == 2 && eval.IsComparison(fields[0].Text) && fields[0].Kind == reader.Symbol:
		return fmt.Sprintf("a comparison is written (%s ?%[1]s&:(%s ?%[1]s %[3]s))",
			slot.Head(), fields[0].Text, reader.Quote(fields[1]))
	case startsWithVariable && eval.Prefixed(fields) != "" && fields[1].Kind == reader.Symbol:
		return fmt.Sprintf("a comparison is written (%s ?%s&:%s)", slot.Head(), fields[0].Text, eval.Prefixed(fields))
	case len(fields) == 3 && fields[1].IsSymbol("or"):
		return fmt.Sprintf("a choice of values is written (%s %s|%s)",
			slot.Head(), reader.Quote(fields[0]), reader.Quote(fields[2]))
	case len(fields) == 2 && fields[0].IsSymbol("not"):
		return fmt.Sprintf("any other value is written (%s ~%s)", slot.Head(), reader.Quote(fields[1]))
	case startsWithVariable && fields[1].IsSymbol(":"):
		return fmt.Sprintf("join the variable and its test with &: (%s ?%s&:%s)",
			slot.Head(), fields[0].Text, reader.Quote(fields[2]))
	}
	return factlang.WordsHint(fields)
}

// adviseField is for a call that stands in a pattern by itself. In an ordered
// pattern, it may also be a slot that happens to be named like a function.
func (p *Parser) adviseField(s *diag.Spot, inSlot bool) string {
	t := p.Facts.Templates.Find(s.Up.Up.Node.Head())
	if inSlot && t != nil {
		if i := t.SlotIndex(s.Up.Node.Head()); i < 0 || t.Slots[i].Fuzzy != nil {
			return ""
		}
	}
	call := eval.Prefixed(s.Node.Items)
	f := p.Machine.Functions.Find(s.Node.Head())
	before := s.Beside(-1)
	isJoined := before.Kind == reader.And || before.Kind == reader.Variable && strings.HasSuffix(before.Text, ":")
	switch {
	case call != "" && s.Node.Items[0].IsVariable():
		f = p.Machine.Functions.Find(eval.Operator(&s.Node.Items[1]))
	case f == nil || len(s.Node.Items) == 1 && !inSlot:
		return ""
	default:
		call = reader.Quote(*s.Node)
	}
	switch {
	case f == nil:
	case isJoined || f.Result == value.Booleans:
		return fmt.Sprintf("a test inside a pattern is written %s&:%s", testedVariable(s.Node), call)
	case inSlot || !unicode.IsLetter(rune(f.Name[0])):
		return "to match the result of a call, put = before it: =" + call
	}
	return ""
}

// testedVariable returns the first variable in a call.
func testedVariable(call *reader.Node) string {
	for i := range call.Items {
		item := &call.Items[i]
		if item.Kind == reader.Variable {
			return "?" + item.Text
		}
		if inner := testedVariable(item); inner != "?x" {
			return inner
		}
	}
	return "?x"
}
