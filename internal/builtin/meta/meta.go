// Package meta holds the functions that treat code and names as data.
package meta

import (
	"fuzzyclips/internal/eval"
)

// Install adds the package to an environment.
func Install(*eval.Machine) {}
