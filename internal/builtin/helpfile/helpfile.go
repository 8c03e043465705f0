// Package helpfile holds the text-processing functions, which read entries from help files.
package helpfile

import (
	"fuzzyclips/internal/eval"
)

// Install adds the package to an environment.
func Install(*eval.Machine) {}
