package maths

import (
	"math"

	"fuzzyclips/internal/builtin/maths/precise"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func powerFunctions() []eval.Function {
	negative := func(x float64) bool { return x < 0 }
	logGaps := []gap{outside("a positive number", negative), infiniteAtZero(overflowID)}
	return []eval.Function{
		{
			Name: "**", Params: numbers("base", "exponent"),
			Result: value.Floats, Effects: eval.Pure, Build: eval.Binary(power),
			Help:    "Raises a number to a power, so (** 2 3) is 8.0.",
			Example: "(** 2 10)",
		},
		ofFloat("sqrt", "the square root", "2", math.Sqrt, outside("a number that is not negative", negative)),
		ofFloat("exp", "e raised to the number", "1", precise.Exp),
		ofFloat("log", "the natural logarithm", "10", precise.Log, logGaps...),
		ofFloat("log10", "the logarithm to base 10", "1000", precise.Log10, logGaps...),
	}
}

func power(base, exponent value.Value) (value.Value, error) {
	var why string
	switch x, y := base.Float(), exponent.Float(); {
	case x == 0 && y <= 0:
		why = "zero needs a positive exponent"
	case x < 0 && y != math.Trunc(y):
		why = "a negative base needs a whole exponent"
	default:
		return value.Float(precise.Pow(x, y)), nil
	}
	return eval.Fail(diag.New(domainID, "** has no result for %s and %s: %s", base, exponent, why))
}
