package table

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"fuzzyclips/clp"
)

// mostReports bounds the diagnostics that are remembered.
const mostReports = 100

// A lineError is a fault at a line of the table.
type lineError struct {
	line int
	err  error
}

func (e *lineError) Error() string { return e.err.Error() }

// A log writes the messages about a table, and keeps the line of progress
// below them. Any goroutine may use it.
type log struct {
	name string
	mu   sync.Mutex
	w    io.Writer
	// shown is the width of the progress line that is on the screen.
	shown int
	seen  map[string]bool
}

// print has nowhere to report its own failure.
func (l *log) print(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.shown > 0 {
		text, l.shown = "\r"+strings.Repeat(" ", l.shown)+"\r"+text, 0
	}
	if text != "" {
		_, _ = io.WriteString(l.w, text)
	}
}

func (l *log) hideProgress() { l.print("") }

func (l *log) showProgress(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.shown = max(l.shown, len(text))
	_, _ = fmt.Fprintf(l.w, "\r%-*s", l.shown, text)
}

func (l *log) at(line int, text string) { l.print(fmt.Sprintf("%s:%d: %s\n", l.name, line, text)) }

func (l *log) warn(line int, text string) { l.at(line, "warning: "+text) }

func (l *log) warnOnce(line int, text string) {
	if l.isNew(text) {
		l.warn(line, text)
	}
}

// fail gives an error of the rules in full only the first time.
func (l *log) fail(line int, err error) {
	if d, ok := errors.AsType[*clp.Error](err); !ok || !l.explain(line, d) {
		first, _, _ := strings.Cut(err.Error(), "\n")
		l.at(line, first)
	}
}

// explain writes a diagnostic unless its like has been, and reports whether it did.
func (l *log) explain(line int, d *clp.Error) bool {
	isNew := l.isNew(fmt.Sprint(d.ID, d.Pos))
	if isNew {
		l.at(line, strings.TrimSuffix(d.Report(), "\n"))
	}
	return isNew
}

// isNew is true once for each kind of message, up to [mostReports] kinds.
func (l *log) isNew(kind string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.seen[kind] || len(l.seen) >= mostReports {
		return false
	}
	l.seen[kind] = true
	return true
}

// locate puts the name of the table, and the line if there is one, before err.
func (l *log) locate(err error) error {
	if at, ok := errors.AsType[*lineError](err); ok {
		return fmt.Errorf("%s:%d: %w", l.name, at.line, at.err)
	}
	return fmt.Errorf("%s: %w", l.name, err)
}
