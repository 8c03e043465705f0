package operator

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func logicFunctions() []eval.Function {
	values, conditions := twoOrMore("value", value.Anything), twoOrMore("condition", value.Anything)
	return []eval.Function{
		{
			Name: "eq", Params: values, Result: value.Booleans, Build: sameness(true),
			Help: "Is TRUE if the first value has the same type and content as all the others.", Example: "(eq red red)",
		},
		{
			Name: "neq", Params: values, Result: value.Booleans, Build: sameness(false),
			Help: "Is TRUE if the first value differs in type or content from all the others.", Example: "(neq 3 3.0)",
		},
		{
			Name: "and", Params: conditions, Result: value.Booleans, Build: shortCircuit(false),
			Help: "Is TRUE if no argument is FALSE. It stops at the first that is.", Example: "(and (> 2 1) (< 2 3))",
		},
		{
			Name: "or", Params: conditions, Result: value.Booleans, Build: shortCircuit(true),
			Help: "Is TRUE if any argument is not FALSE. It stops at the first such.", Example: "(or (> 1 2) (< 2 3))",
		},
		{
			Name: "not", Params: eval.Params(eval.Arg("condition", value.Anything)), Result: value.Booleans, Build: negation,
			Help: "Is TRUE if its argument is FALSE.", Example: "(not (> 1 2))",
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
