package shell

import (
	"context"
	"errors"
	"io"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// inputName stands for standard input in the places of errors.
const inputName = "<stdin>"

// An input is standard input, which commands and answers share.
type input struct {
	lines clp.LineReader
	count int
}

// ReadLine implements [clp.LineReader].
func (in *input) ReadLine(ctx context.Context) (string, error) {
	line, err := in.lines.ReadLine(ctx)
	if err == nil {
		in.count++
	}
	return line, err
}

// nextCommand reads a command and executes it.
func (s *session) nextCommand(ctx context.Context) error {
	var (
		lines    []string
		progress reader.Progress
		err      error
	)
	first := s.input.count + 1
	for !progress.Complete() {
		var line string
		if line, err = s.input.ReadLine(ctx); err != nil {
			break
		}
		lines = append(lines, line)
		progress.Add(line)
	}
	switch {
	case ctx.Err() != nil:
		return errStopped
	case err != nil && !errors.Is(err, io.EOF):
		return s.fail(err)
	case !progress.Started():
		return io.EOF
	}
	if err := s.settle(ctx, s.env.Execute(ctx, reader.NewSource(inputName, strings.Join(lines, "\n"), first))); err != nil || progress.Complete() {
		return err
	}
	return &clp.ExitError{Status: statusFailure}
}
