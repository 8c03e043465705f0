package shell

import (
	"context"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lazy"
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
		name, firstLine = typedName, 1
		text = s.spellOut(text)
		s.warnOfEdits(text)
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

// takesFilesAnew matches a command after which it does not matter what was loaded before.
var takesFilesAnew = lazy.Regexp(`^\s*\(\s*(reload|load\*?|batch\*?|clear|exit)[\s)"]`)

// warnOfEdits says that a command is about to use an older program than the files hold.
func (s *session) warnOfEdits(command string) {
	if takesFilesAnew().MatchString(command) {
		return
	}
	for _, path := range s.env.EditedFiles() {
		s.report(diag.Warn(reader.Pos{}, "FUZZYRELOAD3", "%s has been edited since it was loaded", path).
			WithHint("(reload) takes up the changes"))
	}
}

// decode treats a command that is not plain UTF-8 as it would be in a file.
func (s *session) decode(text string) (string, error) {
	text = strings.TrimRight(text, "\x1a")
	if utf8.ValidString(text) {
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
