// Package multifield holds the functions on multifields.
package multifield

import (
	"fuzzyclips/internal/eval"
)

// Install adds the package to an environment.
func Install(*eval.Machine) {}
