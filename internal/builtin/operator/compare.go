package operator

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func comparisonFunctions() []eval.Function {
	numbers := twoOrMore("number", value.Numbers)
	compare := func(name string, order value.Order, help, example string) eval.Function {
		return eval.Function{
			Name: name, Params: numbers, Result: value.Booleans, Effects: eval.Pure, Tests: true, Order: order,
			Build:   comparison{order}.build,
			Help:    help,
			Example: example,
		}
	}
	unequal := compare("<>", different,
		"Gives TRUE if the first number differs from all the others. To compare symbols or strings, use neq.",
		"(<> 3 4 5)")
	return []eval.Function{
		compare("=", equal, "Gives TRUE if the numbers are all equal, as 1 and 1.0 are. "+
			"It takes only numbers: to compare symbols or strings, use eq.", "(= 3 3.0)"),
		unequal, unequal.Alias("!="),
		compare("<", less, "Gives TRUE if the first number is less than the second. With more numbers, each "+
			"must be less than the next, so (< 0 ?x 10) tests a range.", "(< 1 2 3)"),
		compare("<=", less|equal, "Gives TRUE if the first number is less than or equal to the second. With "+
			"more numbers, the same must hold for each and the next.", "(<= 1 1 2)"),
		compare(">", greater, "Gives TRUE if the first number is greater than the second. "+
			"With more numbers, each must be greater than the next.", "(> 3 2 1)"),
		compare(">=", greater|equal, "Gives TRUE if the first number is greater than or equal to the second. With "+
			"more numbers, the same must hold for each and the next.", "(>= 2 2 1)"),
	}
}

// A comparison is a function that holds for numbers in an order.
type comparison struct{ value.Order }

const (
	less, equal, greater = value.Less, value.Same, value.Greater

	different = less | greater | value.Unordered
)

func (c comparison) build(site *eval.Site) eval.Code {
	if len(site.Args) > 2 {
		return func(m *eval.Machine) (value.Value, error) { return c.chain(m, site) }
	}
	p := pairOf(site)
	return func(m *eval.Machine) (_ value.Value, err error) {
		a := p.left.Peek(m)
		if !a.IsNumber() {
			if a, err = p.left.Code(m); err != nil || !a.IsNumber() {
				return value.False, notNumber(p.site, 0, a, err)
			}
		}
		b := p.right.Peek(m)
		if !b.IsNumber() {
			if b, err = p.right.Code(m); err != nil || !b.IsNumber() {
				return value.False, notNumber(p.site, 1, b, err)
			}
		}
		return value.Bool(c.Holds(a, b)), nil
	}
}

// chain stops at the first pair that fails. An equality compares each number
// with the first, and an order with the one before.
func (c comparison) chain(m *eval.Machine, site *eval.Site) (value.Value, error) {
	a, err := number(m, site, 0)
	for i := 1; err == nil && i < len(site.Args); i++ {
		var b value.Value
		if b, err = number(m, site, i); err == nil && !c.Holds(a, b) {
			return value.False, nil
		}
		if c.Order != equal && c.Order != different {
			a = b
		}
	}
	return value.Bool(err == nil), err
}
