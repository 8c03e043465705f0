package condition

import (
	"fmt"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/reader"
)

// Misread returns the cure for an ordered pattern that looks as if it was meant
// as something else: a test, a property of the rule or an action. Otherwise it
// returns "". That is a mistake only if nothing asserts such facts.
func Misread(functions *eval.Library, pattern *reader.Node) string {
	name, args := pattern.Head(), pattern.Args()
	switch f := functions.BuiltIn(name); {
	case len(args) == 0:
	case f != nil && f.Tests:
		return fmt.Sprintf("this is read as a pattern; to call %s, write (test %s)", name, reader.Quote(*pattern))
	case len(args) == 1 && isProperty(name, &args[0]):
		return fmt.Sprintf("this is read as a pattern; a property of the rule is written (declare %s), "+
			"right after its name", reader.Quote(*pattern))
	case name == "printout" || (name == "bind" || name == "retract") && args[0].Kind == reader.Variable:
		return fmt.Sprintf("this is read as a pattern; %s is an action, and goes after =>", name)
	}
	return ""
}

// isProperty tells a property of a rule from a pattern such as (weight 70).
func isProperty(name string, arg *reader.Node) bool {
	switch name {
	case "weight":
		return arg.Kind == reader.Float && 0 < arg.Float() && arg.Float() < 1
	case "salience", "CF", "cf", "auto-focus":
		return arg.IsConstant()
	}
	return false
}

// Compared returns the place among the fields of an ordered pattern of an
// operator that seems to compare with a number, as in (age > 18), and the
// pattern that does so. The place is -1 if there is none.
func Compared(pattern *reader.Node) (place int, cure string) {
	fields := pattern.Args()
	place = len(fields) - 2
	if place < 0 {
		return -1, ""
	}
	operator, number := &fields[place], &fields[place+1]
	if operator.Kind != reader.Symbol || !eval.IsComparison(operator.Text) || !number.IsNumber() {
		return -1, ""
	}
	before := pattern.Items[:1+place]
	variable := "?x"
	if last := before[len(before)-1]; last.Kind == reader.Variable {
		before = before[:len(before)-1]
		variable = "?" + last.Text
	}
	return place, fmt.Sprintf("a comparison is written (%s %s&:(%s %[2]s %[4]s))",
		reader.Quote(before...), variable, operator.Text, number.Pos.Text())
}
