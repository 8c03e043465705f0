// Package text holds the functions on strings and symbols. Places and lengths
// count characters, from 1.
package text

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
)

// Install adds the functions to m.
func Install(m *eval.Machine) {
	r := ruler{plain: m.Plain}
	m.Functions.Add("Strings", slices.Concat(makingFunctions(r), inspectingFunctions(r, &m.Dialect)))
}
