// Package standalone writes Go programs that embed constructs.
package standalone

import "fuzzyclips/clp"

// Functions returns the functions of the package for an environment.
func Functions(*clp.Environment) []clp.Function { return nil }
