package clp

import (
	"context"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/inspect/dryrun"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/syntax"
)

// handle gives the embedded field a name that is not exported.
type handle = access.Handle

// index returns that of the program as it is defined now.
func (e *Environment) index() *index.Index {
	if e.indexed == nil || !e.indexed.IsCurrent() {
		e.indexed = index.Of(e.m, e.facts)
	}
	return e.indexed
}

// insides is the environment as [access.Parts].
type insides struct{ home *Environment }

func (in insides) Index() *index.Index { return in.home.index() }

func (in insides) Rules() *rule.Engine { return in.home.rules }

func (in insides) LastingChanges() int { return in.home.m.LastingChanges() }

func (in insides) Scratch(ctx context.Context) (scratch dryrun.Scratch, done func()) {
	e := in.home
	s := e.scratch()
	s.m.Disk.Allowed, s.m.Disk.Dir = e.m.Disk.Allowed, e.m.Disk.Dir
	for _, name := range e.Hedges() {
		// A stand-in that calls nothing. Those that are built in are refused.
		_ = s.facts.Sets.Hedges.Add(name, func(_ fuzzy.Universe, set fuzzy.Set) (fuzzy.Set, error) { return set, nil })
	}
	return insides{s}.UseUp(ctx)
}

func (in insides) UseUp(ctx context.Context) (scratch dryrun.Scratch, done func()) {
	e := in.home
	e.rules.Network.Incremental = false
	return dryrun.Scratch{Machine: e.m, Facts: e.facts, Define: e.define}, e.m.Under(ctx)
}

func (in insides) Scope() syntax.Scope { return in.home.facts }
