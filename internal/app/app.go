// Package app makes the environment of the command: that of clp with the
// functions that are too heavy to link into every program that embeds it.
package app

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/heap"
	"fuzzyclips/internal/app/help"
	"fuzzyclips/internal/app/picture"
	"fuzzyclips/internal/app/standalone"
)

// New is [clp.New] with the extra functions, and the bound on memory.
func New(options ...clp.Option) *clp.Environment {
	env := clp.New(slices.Insert(slices.Clip(options), 0, clp.WithLimits(clp.Limits{Memory: heap.Bound()}))...)
	for _, f := range functions(env) {
		// The records are fixed, and the package's test shows that all are accepted.
		_ = env.DefineFunction(f)
	}
	return env
}

func functions(env *clp.Environment) []clp.Function {
	return slices.Concat(help.Functions(env), picture.Functions(env), standalone.Functions(env))
}
