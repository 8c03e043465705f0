// Package predicate holds the functions that test the type of a value.
package predicate

import (
	"fuzzyclips/internal/eval"
)

// Install adds the package to an environment.
func Install(*eval.Machine) {}
