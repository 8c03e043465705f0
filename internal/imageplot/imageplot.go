// Package imageplot draws fuzzy values as SVG and PNG pictures.
package imageplot

import "fuzzyclips/clp"

// Functions returns the functions of the package for an environment.
func Functions(*clp.Environment) []clp.Function { return nil }
