// Package help owns the help function.
package help

import "fuzzyclips/clp"

// Functions returns the functions of the package for an environment.
func Functions(*clp.Environment) []clp.Function { return nil }
