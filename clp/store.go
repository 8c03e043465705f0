package clp

import (
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/store"
)

// storeFunctions returns the built-ins that save and restore constructs.
func (e *Environment) storeFunctions() []eval.Function { return e.program().Install() }

func (e *Environment) program() *store.Program {
	return &store.Program{
		Machine: e.m, Facts: e.facts, Rules: e.rules, Clear: e.clear,
		Scratch: func() *store.Program { return New(WithLimits(Limits(e.m.Limits))).program() },
	}
}
