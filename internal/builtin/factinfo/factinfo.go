// Package factinfo holds the functions that list and inspect facts and templates.
package factinfo

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

type functions struct {
	*factlang.Language
}

type body = func(eval.Call) (value.Value, error)

// The commands that the examples start with.
const (
	withTemplate = "(deftemplate door (slot state (allowed-symbols shut open)) (slot width (range 60 120) " +
		"(facet unit cm)) (multislot keys))\n"
	withFact = withTemplate + "(assert (door (state open)))\n"
)

// Install adds the functions to m.
func Install(m *eval.Machine, language *factlang.Language) {
	f := functions{language}
	m.Functions.Add("Facts", slices.Concat(f.listFunctions(), f.factFunctions()))
	m.Functions.Add("Templates", f.templateFunctions())
}

func slotNames(names []string) value.Value {
	symbols := make([]value.Value, len(names))
	for i, name := range names {
		symbols[i] = value.Symbol(name)
	}
	return value.Multifield(symbols)
}
