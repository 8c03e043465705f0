package shell

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// takeIn loads or executes a file that comes before the prompt.
func (s *session) takeIn(ctx context.Context, file File) error {
	if file.Mode == Load {
		err := s.env.LoadFile(ctx, file.Path)
		// Only an error about the file as a whole has no place in it.
		if d, ok := errors.AsType[*clp.Error](err); ok && !d.Pos.IsValid() && ctx.Err() == nil {
			return s.fail(err)
		}
		return s.settle(ctx, err)
	}
	source, err := s.env.ReadFile(file.Path)
	switch {
	case err != nil:
		return s.fail(err)
	case file.Mode == Batch:
		return s.settle(ctx, s.env.Batch(ctx, source))
	}
	return s.settle(ctx, s.env.BatchQuietly(ctx, source))
}

// runProgram does the work of [Run].
func (s *session) runProgram(ctx context.Context, paths []string, stdin io.Reader) error {
	// A misspelt name is found before any command has had an effect.
	sources := make([]*reader.Source, len(paths))
	for i, path := range paths {
		var err error
		if path == "-" {
			sources[i], err = s.readAll(stdin)
		} else {
			sources[i], err = s.env.ReadFile(path)
		}
		if ctx.Err() != nil {
			return errStopped
		} else if err != nil {
			return s.fail(err)
		}
	}
	hasRun := false
	s.env.OnRunStart(0, func() error {
		if !hasRun {
			s.warnOfInitialFact(ctx, sources)
		}
		hasRun = true
		return nil
	})
	for _, source := range sources {
		if err := s.settle(ctx, s.env.BatchQuietly(ctx, source)); err != nil {
			return err
		}
	}
	if hasRun {
		return nil
	}
	before := s.contents()
	if err := s.settle(ctx, s.env.Reset(ctx)); err != nil {
		return err
	}
	s.warnOfLost(before)
	return s.settle(ctx, s.env.Execute(ctx, reader.NewSource("<run>", "(run)", 1)))
}

// contents returns the facts as they are written, and the names of the instances.
func (s *session) contents() (all []string) {
	for fact := range s.env.Facts() {
		all = append(all, fact.String())
	}
	for instance := range s.env.Instances() {
		all = append(all, "["+instance.Name()+"]")
	}
	return all
}

// warnOfLost names what was there before the reset, which the program did not
// ask for, and has not come back with it.
func (s *session) warnOfLost(before []string) {
	// What every new environment holds is no loss, even if the program has deleted its deffacts.
	kept := map[string]bool{"(initial-fact)": true, "[initial-object]": true}
	isKept := func(item string) bool { return kept[item] }
	lost := slices.DeleteFunc(before, isKept)
	if len(lost) == 0 {
		return
	}
	for _, item := range s.contents() {
		kept[item] = true
	}
	lost = slices.DeleteFunc(lost, isKept)
	if len(lost) == 0 {
		return
	}
	s.report(diag.Warn(reader.Pos{}, "FUZZYRUN1",
		"the program does not call run, so it is reset first, and that removes %s before any rule can fire",
		diag.Few(lost)).
		WithHint("end the file with (run), or put what the rules start from in a deffacts or definstances"))
}

// warnOfInitialFact passes on what check says of rules that wait for the initial
// fact, in a dialect that has none. Such a program would do nothing, in silence.
func (s *session) warnOfInitialFact(ctx context.Context, sources []*reader.Source) {
	const initialFact, otherDialectID = "initial-fact", "FUZZYDIALECT2"
	mentionsIt := func(r clp.Rule) bool { return strings.Contains(r.Text, initialFact) }
	if s.env.Dialect() != clp.Dialect64 || !slices.ContainsFunc(s.env.Rules(), mentionsIt) {
		return
	}
	findings, _ := s.env.Check(ctx, sources...) // An interrupt stops the run too.
	for _, d := range findings {
		if d.ID == otherDialectID && strings.Contains(d.Pos.Text(), initialFact) {
			s.report(d)
		}
	}
}

// readAll returns the program on standard input.
func (s *session) readAll(stdin io.Reader) (*reader.Source, error) {
	text, err := disk.ReadAll(s.signals.Input(stdin))
	if err != nil {
		return nil, disk.ReadError("standard input", err)
	}
	return s.env.ReadSource(inputName, bytes.NewReader(text))
}
