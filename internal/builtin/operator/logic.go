package operator

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func logicFunctions() []eval.Function {
	values, conditions := twoOrMore("value", value.Anything), twoOrMore("condition", value.Anything)
	return []eval.Function{
		{
			Name: "eq", Params: values, Result: value.Booleans, Effects: eval.Pure, Handling: eval.Compares,
			Tests: true, Build: sameness(true),
			Help: "Gives TRUE if the values are all the same. Their types must agree too: red is " +
				`not "red", and 1 is not 1.0. To compare numbers, use =.`,
			Example: "(eq red red)",
		},
		{
			Name: "neq", Params: values, Result: value.Booleans, Effects: eval.Pure, Handling: eval.Compares,
			Tests: true, Build: sameness(false),
			Help: "Gives TRUE if the first value is not the same as any of the others. " +
				"It is the opposite of eq; to compare numbers, use <>.",
			Example: "(neq 3 3.0)",
		},
		{
			Name: "and", Params: conditions, Result: value.Booleans, Effects: eval.Pure, Tests: true,
			Build: shortCircuit(false),
			Help: "Gives TRUE if all the conditions are true. It stops at the first that is FALSE, " +
				"without working out the rest.",
			Example: "(and (> 2 1) (< 2 3))",
		},
		{
			Name: "or", Params: conditions, Result: value.Booleans, Effects: eval.Pure, Tests: true,
			Build: shortCircuit(true),
			Help: "Gives TRUE if at least one condition is true. It stops at the first that is, " +
				"without working out the rest.",
			Example: "(or (> 1 2) (< 2 3))",
		},
		{
			Name: "not", Params: eval.Params(eval.Arg("condition", value.Anything)),
			Result: value.Booleans, Effects: eval.Pure, Tests: true, Build: negation,
			Help:    "Gives TRUE for FALSE, and FALSE for any other value.",
			Example: "(not (> 1 2))",
		},
	}
}

//go:noinline
func sameness(want bool) func(*eval.Site) eval.Code {
	return func(site *eval.Site) eval.Code {
		head, others := site.Args[0].Code, eval.Operands(site.Args[1:])
		return func(m *eval.Machine) (value.Value, error) {
			first, err := head(m)
			for i := 0; err == nil && i < len(others); i++ {
				other := others[i].Peek(m)
				if other.IsZero() {
					other, err = others[i].Code(m)
				}
				if first.Equal(other) != want {
					return value.False, err
				}
			}
			return value.Bool(err == nil), err
		}
	}
}

// shortCircuit builds the connective that an argument of the decisive truth settles.
//
//go:noinline
func shortCircuit(decisive bool) func(*eval.Site) eval.Code {
	return func(site *eval.Site) eval.Code {
		conditions := eval.Codes(site.Args)
		return func(m *eval.Machine) (value.Value, error) {
			for _, condition := range conditions {
				v, err := condition(m)
				if err != nil {
					return value.False, err
				}
				if v.Truth() == decisive {
					return value.Bool(decisive), nil
				}
			}
			return value.Bool(!decisive), nil
		}
	}
}

func negation(site *eval.Site) eval.Code {
	condition := site.Args[0].Code
	return func(m *eval.Machine) (value.Value, error) {
		v, err := condition(m)
		return value.Bool(err == nil && !v.Truth()), err
	}
}
