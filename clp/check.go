package clp

import (
	"context"

	"fuzzyclips/internal/inspect/dryrun"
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
	scratch, done := insides{e}.Scratch(ctx)
	defer done()
	return dryrun.Read(scratch, sources, lint.Review)
}
