package shell

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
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
	if err := s.settle(ctx, s.env.Reset(ctx)); err != nil {
		return err
	}
	return s.settle(ctx, s.env.Execute(ctx, reader.NewSource("<run>", "(run)", 1)))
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
