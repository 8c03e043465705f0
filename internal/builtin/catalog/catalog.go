// Package catalog holds the commands that list, print and delete constructs.
package catalog

import (
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/factlang"
)

// Install adds the package to an environment.
func Install(*eval.Machine, *factlang.Language) {}
