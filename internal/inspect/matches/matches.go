// Package matches holds the commands that look into the match network.
package matches

import (
	"slices"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
)

type commands struct {
	facts     *factlang.Language
	rules     *rule.Engine
	instances *instance.Store
}

// Install adds the commands to m.
func Install(m *eval.Machine, language *factlang.Language, engine *rule.Engine, instances *instance.Store) {
	e := commands{language, engine, instances}
	m.Functions.Add("Rules and the agenda", slices.Concat(e.ruleFunctions(), e.entityFunctions()))
}
