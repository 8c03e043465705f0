package clp

import (
	"fuzzyclips/internal/builtin/catalog"
	"fuzzyclips/internal/builtin/control"
	"fuzzyclips/internal/builtin/factinfo"
	"fuzzyclips/internal/builtin/fuzzyops"
	"fuzzyclips/internal/builtin/helpfile"
	"fuzzyclips/internal/builtin/inference"
	"fuzzyclips/internal/builtin/maths"
	"fuzzyclips/internal/builtin/meta"
	"fuzzyclips/internal/builtin/multifield"
	"fuzzyclips/internal/builtin/operator"
	"fuzzyclips/internal/builtin/predicate"
	"fuzzyclips/internal/builtin/query"
	"fuzzyclips/internal/builtin/system"
	"fuzzyclips/internal/builtin/text"
	"fuzzyclips/internal/builtin/textio"
	"fuzzyclips/internal/builtin/tracing"
	"fuzzyclips/internal/inspect/matches"
	"fuzzyclips/internal/inspect/profile"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/stored/factfile"
)

// install adds the constructs and the families of built-in functions.
func (e *Environment) install(c *config) {
	m := e.m
	constraints := &constraint.Parser{Machine: m}
	procedure.Install(m)
	e.rules = rule.NewEngine(m)
	e.facts = factlang.Install(m, e.rules.Network, constraints)
	e.rules.Install(e.facts)
	e.installObjects(constraints)

	control.Install(m)
	operator.Install(m)
	predicate.Install(m)
	maths.Install(m)
	text.Install(m)
	multifield.Install(m)
	meta.Install(m)
	textio.Install(m)
	helpfile.Install(m)
	system.Install(m, e.rules)
	factinfo.Install(m, e.facts)
	factfile.Install(m, e.facts)
	query.Install(m, e.facts)
	inference.Install(m, e.rules)
	matches.Install(m, e.facts, e.rules)
	tracing.Install(m)
	e.parts = append(e.parts, profile.Install(m), fuzzyops.Install(m, e.facts, e.rules, c.paint))

	e.installExplanations(c.explain)
	e.installLoader()
	m.Functions.Add("Environment", append(e.functions(), e.storeFunctions()...))
	// The catalog comes last, since it has commands for every kind of construct.
	catalog.Install(m, e.facts)
}
