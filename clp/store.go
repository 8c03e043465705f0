package clp

import "fuzzyclips/internal/eval"

// storeFunctions returns the built-ins that save and restore constructs.
func (e *Environment) storeFunctions() []eval.Function { return nil }
