// Package maths holds the mathematical functions.
package maths

import (
	"fuzzyclips/internal/eval"
)

// Install adds the package to an environment.
func Install(*eval.Machine) {}
