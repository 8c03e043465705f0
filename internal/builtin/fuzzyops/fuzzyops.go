// Package fuzzyops holds the functions on fuzzy values and certainty factors.
package fuzzyops

import (
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/factlang"
	"fuzzyclips/internal/lifecycle"
	"fuzzyclips/internal/rule"
)

// Install adds the package to an environment.
func Install(*eval.Machine, *factlang.Language, *rule.Engine) lifecycle.Part { return lifecycle.Part{} }
