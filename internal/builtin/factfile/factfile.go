// Package factfile saves and loads facts.
package factfile

import (
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/factlang"
)

// Install adds the package to an environment.
func Install(*eval.Machine, *factlang.Language) {}
