// Package predicate holds the functions that test the type of a value.
package predicate

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// Install adds the predicates to m.
func Install(m *eval.Machine) {
	symbol := typeTest("symbolp", value.Symbols, "red")
	multifield := typeTest("multifieldp", value.Multifields, "(create$ a b)")
	fact := typeTest("fact-addressp", value.FactAddresses, "(assert (door open))")
	external := typeTest("external-addressp", value.ExternalAddresses, "7")
	pointer := external.Alias("pointerp")
	fact.Yields, external.Yields = true, true
	m.Functions.Add("Predicates", []eval.Function{
		typeTest("numberp", value.Numbers, "2.5"),
		typeTest("integerp", value.Integers, "2"),
		typeTest("floatp", value.Floats, "2.0"),
		typeTest("lexemep", value.Lexemes, `"red"`),
		typeTest("stringp", value.Strings, `"red"`),
		symbol, symbol.Alias("wordp"),
		multifield, multifield.Alias("sequencep"),
		fact, external, pointer,
		parityTest("even", 0), parityTest("odd", 1),
	})
}

func typeTest(name string, types value.Types, sample string) eval.Function {
	return eval.Function{
		Name: name, Params: eval.Params(eval.Arg("value", value.Anything)),
		Result: value.Booleans, Effects: eval.Pure, Tests: true, Recognises: types,
		Build:   eval.Unary(func(v value.Value) (value.Value, error) { return value.Bool(v.Is(types)), nil }),
		Help:    "Is TRUE if the value is " + types.String() + ".",
		Example: "(" + name + " " + sample + ")",
	}
}

func parityTest(parity string, lowBit int64) eval.Function {
	return eval.Function{
		Name: parity + "p", Params: eval.Params(eval.Arg("integer", value.Integers)),
		Result: value.Booleans, Effects: eval.Pure, Tests: true,
		Build:   eval.Unary(func(n value.Value) (value.Value, error) { return value.Bool(n.Int()&1 == lowBit), nil }),
		Help:    "Is TRUE if the integer is " + parity + ".",
		Example: "(" + parity + "p 14)",
	}
}
