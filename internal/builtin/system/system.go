// Package system holds the functions about the process, the clock and chance.
package system

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/rule"
)

// Install adds the functions to m.
func Install(m *eval.Machine, engine *rule.Engine) {
	m.Functions.Add("Time and chance", slices.Concat(clockFunctions(), newDice(engine.Agenda).functions()))
	m.Functions.Add("Environment", slices.Concat(platformFunctions(), memoryFunctions()))
}
