// Package query holds the fact-set queries.
package query

import (
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/factlang"
)

// Install adds the package to an environment.
func Install(*eval.Machine, *factlang.Language) {}
