// Package multifield holds the functions on multifields. Places count from 1.
package multifield

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// Install adds the functions to m.
func Install(m *eval.Machine) {
	m.Functions.Add("Multifields", slices.Concat(
		makingFunctions(), selectingFunctions(), editingFunctions(), searchingFunctions(), setFunctions(),
		sortingFunctions(),
	))
}

// rangeID identifies the error for a place that a multifield does not have.
const rangeID = "MULTIFUN1"

func list(name string) eval.Param  { return eval.Arg(name, value.Multifields) }
func place(name string) eval.Param { return eval.Arg(name, value.Integers) }

// joined returns the multifield of all the fields of parts.
func joined(c eval.Call, parts ...value.Value) (value.Value, error) {
	return c.Join(parts)
}
