package shell

import (
	"context"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"fuzzyclips/clp"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// These stand for standard input in the places of errors. At a terminal, lines
// are counted from the start of each command.
const (
	inputName = "<stdin>"
	typedName = "<prompt>"
)

// nextCommand reads a command and executes it.
func (s *session) nextCommand(ctx context.Context) error {
	name, firstLine := inputName, s.input.count+1
	f, err := s.input.readForm(ctx)
	switch {
	case ctx.Err() != nil:
		return errStopped
	case err != nil && !errors.Is(err, io.EOF):
		return s.fail(disk.ReadError("standard input", err))
	}
	text, decodeErr := s.decode(f.text())
	switch {
	case decodeErr != nil:
		return s.fail(decodeErr)
	case err != nil && !f.progress.Started():
		return io.EOF
	case s.input.typed:
		name, firstLine, text = typedName, 1, s.spellOut(text)
	}
	s.output.recorder.Begin(text)
	err = s.settle(ctx, s.env.Execute(ctx, reader.NewSource(name, text, firstLine)))
	s.output.recorder.End(err != nil)
	if err != nil {
		return err
	}
	if !f.progress.Complete() && !s.input.typed {
		return &clp.ExitError{Status: statusFailure} // The input was cut short.
	}
	return nil
}

// decode treats a command that is not plain UTF-8 as it would be in a file.
func (s *session) decode(text string) (string, error) {
	if text = strings.TrimRight(text, "\x1a"); utf8.ValidString(text) {
		return text, nil
	}
	// One warning about the encoding is enough.
	s.muted = s.hasDecoded
	source, err := s.env.ReadSource(inputName, strings.NewReader(text))
	s.muted, s.hasDecoded = false, true
	if err != nil {
		return "", err
	}
	return source.Text(), nil
}
