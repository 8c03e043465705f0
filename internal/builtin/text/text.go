// Package text holds the functions on strings and symbols.
package text

import (
	"fuzzyclips/internal/eval"
)

// Install adds the package to an environment.
func Install(*eval.Machine) {}
