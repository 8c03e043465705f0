package clp

import "fuzzyclips/internal/constraint"

// installObjects plugs in classes, instances and generic functions.
func (e *Environment) installObjects(*constraint.Parser) {}
