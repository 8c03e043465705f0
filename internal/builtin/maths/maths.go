// Package maths holds the mathematical functions, apart from the operators.
package maths

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// Install adds the functions to m.
func Install(m *eval.Machine) {
	m.Functions.Add("Mathematics", slices.Concat(numberFunctions(&m.Dialect), notingErrors(m, powerFunctions())))
	m.Functions.Add("Trigonometry", notingErrors(m, slices.Concat(
		angleFunctions(), circularFunctions(), hyperbolicFunctions(),
	)))
}

func numbers(names ...string) []eval.Param {
	params := make([]eval.Param, len(names))
	for i, name := range names {
		params[i] = eval.Arg(name, value.Numbers)
	}
	return params
}
