package clp

import (
	"slices"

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
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/explain"
	"fuzzyclips/internal/inspect/matches"
	"fuzzyclips/internal/inspect/profile"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/rules/evidence"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/stored/factfile"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
)

// install makes the parts of an environment, and is the one place that connects
// them. What a part tells the environment goes through the types in listen.go.
func (e *Environment) install(c *config, streams *router.Table, files *disk.Disk) {
	profiler, recorder := profile.New(), new(explain.Recorder)
	m := eval.NewMachine(streams, files, eval.Limits(c.limits), machineListener{e}, profiler)
	e.m, m.Dialect = m, c.dialect.differences()
	m.Plain = c.plain
	constraints := &constraint.Parser{Machine: m, Classes: &e.objects}
	procedure.Install(m)
	e.rules = rule.NewEngine(m, runHost{e}, recorder)
	e.facts = factlang.Install(m, e.rules.Network, constraints, e.rules.Firing(), recorder)
	e.rules.Install(e.facts)
	e.ledger = evidence.New(m, e.facts, e.rules, c.model)
	recorder.Ledger = e.ledger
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
	matches.Install(m, e.facts, e.rules, e.objects.instances)
	tracing.Install(m)
	e.parts = append(e.parts, profiler.Install(m), fuzzyops.Install(m, e.facts, e.rules, c.paint), e.ledger.Install(),
		e.afterRunaway())

	e.handle = access.NewHandle(insides{e})
	e.installExplanations(recorder, c.explain)
	e.installLoader()
	m.Functions.Add("Environment", slices.Concat(e.functions(), e.inferFunctions(), e.program().Commands()))
	// The catalog comes last, since it has commands for every kind of construct.
	catalog.Install(m, e.facts)
	m.Functions.Free(m.Dialect.FreedNames)
}
