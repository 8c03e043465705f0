package shell

import (
	"io"
	"os"
	"sync/atomic"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/signals"
	"fuzzyclips/internal/app/wrap"
	"fuzzyclips/internal/diag"
	transcript "fuzzyclips/internal/transcript/session"
)

// An output is standard output and standard error.
type output struct {
	stdout checkedWriter
	stderr io.Writer
	// screen is set if standard output is a terminal, and shared if standard
	// error is one too.
	screen *screen
	shared bool
	// terminal and errorTerminal are the two streams, if they are terminals.
	terminal, errorTerminal *os.File
	// The palettes are nil where there is to be no colour.
	colors, errorColors *palette
	// recorder is given everything, and keeps what belongs to a command at the prompt.
	recorder transcript.Recorder
}

func newOutput(config Config, catcher *signals.Catcher) *output {
	stdout, stderr := config.Stdout, config.Stderr
	o := &output{
		stdout: checkedWriter{to: catcher.Output(stdout)}, stderr: stderr,
		terminal: terminalOf(stdout), errorTerminal: terminalOf(stderr),
		colors: paletteFor(stdout), errorColors: paletteFor(stderr),
	}
	if o.terminal != nil || config.Interactive {
		o.screen = newScreen(&o.stdout)
		o.shared = o.errorTerminal != nil || config.Interactive
		if o.shared {
			o.stderr = screenMate{o.screen, stderr}
		}
	}
	return o
}

// options connect an environment to the output.
func (o *output) options() []clp.Option {
	options := []clp.Option{clp.WithErrorOutput(io.MultiWriter(&o.recorder, o.stderr))}
	if o.screen == nil {
		return append(options, clp.WithTimelyOutput(io.MultiWriter(&o.recorder, &o.stdout)))
	}
	if o.terminal != nil {
		fit := func(line string) string { return wrap.Indented(line, columns(o.terminal)) }
		options = append(options, clp.WithLineFitting(fit))
	}
	if o.colors != nil {
		options = append(options, clp.WithPlotColors(o.colors.curve))
	}
	return append(options, clp.WithUnbufferedOutput(io.MultiWriter(&o.recorder, o.screen)))
}

// print writes text of the shell's own. A failure shows in o.stdout.
func (o *output) print(text string) {
	if o.screen != nil {
		_, _ = io.WriteString(o.screen, text)
	} else {
		_, _ = io.WriteString(&o.stdout, text)
	}
}

func (o *output) report(d *clp.Error) {
	o.recorder.Report(d)
	text := d.Report()
	if o.errorTerminal != nil {
		text = fitReport(text, columns(o.errorTerminal))
	}
	text = o.errorColors.diagnostic(text)
	if o.shared {
		o.screen.freshRow()
		if d.ID == diag.InterruptID {
			text = "\r" + text // Over the ^C that the terminal has echoed.
		}
	}
	// There is nowhere left to report a failure to write an error.
	_, _ = io.WriteString(o.stderr, text)
}

// freshRow makes sure that at a terminal a new line starts.
func (o *output) freshRow() {
	if o.screen != nil {
		o.screen.freshRow()
	}
}

// pause is called before input is read. It returns the text before the cursor.
func (o *output) pause(typed bool) (row string) {
	if o.screen == nil {
		return ""
	}
	return o.screen.pause(typed)
}

// resume is called once input has been read.
func (o *output) resume() {
	if o.screen != nil {
		o.screen.resume()
	}
}

// A checkedWriter remembers whether a write has failed. The environment
// reports that as it does any error, but this one must also fail the process.
type checkedWriter struct {
	to     io.Writer
	failed atomic.Bool
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	n, err := w.to.Write(p)
	if err != nil {
		w.failed.Store(true)
	}
	return n, err
}
