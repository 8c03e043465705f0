package shell

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/signals"
	"fuzzyclips/internal/charset"
	"fuzzyclips/reader"
	"fuzzyclips/shell/internal/editor"
)

// morePrompt stands before the further lines of a form, and is as wide as the prompt.
const morePrompt = "        ... "

// A form is a command that is being read.
type form struct {
	lines    []string
	progress reader.Progress
}

func (f *form) add(line string) {
	f.lines = append(f.lines, line)
	f.progress.Add(line)
}

func (f *form) text() string { return strings.Join(f.lines, "\n") }

// prompt returns what to show before the next line.
func (f *form) prompt() string {
	if !f.progress.Started() {
		return clp.Prompt
	}
	return morePrompt
}

// An input is standard input, which commands and answers share.
type input struct {
	output  *output
	signals *signals.Catcher
	// typed is set if it is a terminal.
	typed bool
	// count is the number of lines read.
	count int

	plain clp.LineReader
	// openEditor is set if the terminal allows editing. It is put off until the
	// first read, which many runs never come to.
	openEditor func() (*editor.Editor, error)
	editor     *editor.Editor
}

// ReadLine implements [clp.LineReader], for the questions of programs.
func (in *input) ReadLine(ctx context.Context) (string, error) {
	line, err := in.read(ctx, nil)
	if err == nil {
		in.output.recorder.Answer(line)
	}
	return line, err
}

// readForm reads a command. With an error, it returns as much as came. At a
// terminal, a blank line or a comment is a command of its own.
func (in *input) readForm(ctx context.Context) (*form, error) {
	for f := new(form); ; {
		text, err := in.read(ctx, f)
		if err == nil || text != "" {
			f.add(text)
		}
		if err != nil || f.progress.Complete() || in.typed && !f.progress.Started() {
			return f, err
		}
	}
}

// read reads the next line of f or, if that is nil, an answer. The editor gives
// all the lines of f at once.
func (in *input) read(ctx context.Context, f *form) (line string, err error) {
	if in.editor == nil && in.openEditor != nil {
		in.editor, err = in.openEditor()
		if err != nil {
			return "", err
		}
	}
	if f != nil && in.typed {
		in.output.freshRow()
		if in.editor == nil {
			in.output.print(f.prompt())
		}
	}
	if in.editor != nil {
		// Before a question shows, or the terminal would echo a quick answer too.
		in.editor.Acquire()
		defer in.editor.Release()
	}
	row := in.output.pause(in.typed)
	defer in.output.resume()
	switch {
	case in.editor == nil:
		line, err = in.plain.ReadLine(ctx)
	case f == nil:
		line, err = in.editor.ReadAnswer(ctx, row)
	default:
		line, err = in.editor.ReadCommand(ctx)
	}
	switch {
	case err == nil:
		in.count++
	case errors.Is(err, editor.ErrInterrupt):
		in.signals.Interrupt()
	case errors.Is(err, editor.ErrHungUp):
		in.signals.End(signals.ErrHungUp)
	case in.typed && in.editor == nil && f != nil:
		in.output.print("\n") // The terminal shows no line break for Ctrl-C or Ctrl-D.
	}
	return line, err
}

// A decodingReader passes a stream on, as UTF-8 if it turns out to be UTF-16.
type decodingReader struct {
	source  io.Reader
	decoded io.Reader
}

func (r *decodingReader) Read(p []byte) (int, error) {
	if r.decoded == nil {
		buffered := bufio.NewReader(r.source)
		// One byte, since to wait for more could block a program that talks through a pipe.
		first, err := buffered.Peek(1)
		if err != nil {
			return 0, err
		}
		r.decoded = buffered
		if first[0] >= 0xfe {
			mark, _ := buffered.Peek(2)
			if wide := charset.UTF16(mark); wide != nil {
				r.decoded = wide.NewDecoder().Reader(buffered)
			}
		}
	}
	return r.decoded.Read(p)
}
