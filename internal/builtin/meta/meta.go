// Package meta holds the functions that treat code and names as data.
package meta

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// Install adds the functions to m.
func Install(m *eval.Machine) {
	m.AddLiveValues(factValues(m.Modules))
	m.Functions.Add("Code and names as data", slices.Concat(
		codeFunctions(), callingFunctions(), nameFunctions(), newGenerator().functions(), errorFunctions(m),
	))
	m.Functions.Add("Environment", slices.Concat(
		eval.Declaring(eval.Switch("static-constraint-checking", &m.Settings.StaticChecking,
			"whether constraints are checked when code is defined")),
		eval.Switch("dynamic-constraint-checking", &m.Settings.DynamicChecking,
			"whether constraints are checked when a slot gets a value"),
		eval.Declaring(sequenceSwitch(&m.Settings)),
	))
}

func sequenceSwitch(settings *eval.Settings) []eval.Function {
	pair := eval.Switch("sequence-operator-recognition", &settings.SequenceExpansion,
		"whether $?name in a call stands for (expand$ ?name)")
	// CLIPS is stricter here than with other switches.
	pair[1].Params = eval.Params(eval.Arg("on", value.Booleans).Usually("TRUE", "FALSE"))
	return pair
}
