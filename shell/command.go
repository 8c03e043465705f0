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

// inputName stands for standard input in the places of errors.
const inputName = "<stdin>"

// nextCommand reads a command and executes it.
func (s *session) nextCommand(ctx context.Context) error {
	firstLine := s.input.count + 1
	f, err := s.input.readForm(ctx)
	// A form that is dropped is remembered too, since it may have been long.
	if s.input.editor != nil {
		s.input.editor.remember(f.text())
	}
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
	case !f.progress.Started():
		return io.EOF
	}
	if err := s.settle(ctx, s.env.Execute(ctx, reader.NewSource(inputName, text, firstLine))); err != nil {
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
