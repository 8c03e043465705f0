package clp

import (
	"context"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/inspect/lint"
	"fuzzyclips/reader"
)

// Check returns the errors and warnings of the program that the sources make
// up, by file and place. It runs none of the program, and reads the files that
// its commands load only if programs may use files.
//
// The program is checked on its own: it sees the functions and hedges that the
// host has added to e, but none of e's constructs, and e does not change. The
// error is for an interrupt.
func (e *Environment) Check(ctx context.Context, sources ...*reader.Source) ([]*Error, error) {
	s := e.scratch()
	s.m.Disk.Allowed, s.m.Disk.Dir = e.m.Disk.Allowed, e.m.Disk.Dir
	s.rules.Network.Incremental = false
	for _, name := range e.Hedges() {
		// A stand-in that calls nothing. Those that are built in are refused.
		_ = s.facts.Sets.Hedges.Add(name, func(_ fuzzy.Universe, set fuzzy.Set) (fuzzy.Set, error) { return set, nil })
	}
	defer s.m.Under(ctx)()
	return lint.Check(lint.Scratch{Machine: s.m, Facts: s.facts, Define: s.define}, sources)
}
