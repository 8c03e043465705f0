package table

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/rowio"
	"fuzzyclips/internal/stream/disk"
)

// mostReports bounds the warnings of one kind.
const mostReports = 100

// A log writes the messages about a table. Any goroutine may use it.
type log struct {
	options *Options
	mu      sync.Mutex
	// seen holds the subjects of the messages, by their first word.
	seen map[string]map[string]bool
}

func newLog(options *Options) *log {
	return &log{options: options, seen: make(map[string]map[string]bool)}
}

// print has nowhere to report its own failure.
func (l *log) print(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.options.Progress.Clear()
	_, _ = io.WriteString(l.options.Messages, text)
}

func (l *log) at(line int, text string) {
	l.print(fmt.Sprintf("%s:%d: %s\n", l.options.Name, line, text))
}

func (l *log) warn(line int, text string) { l.at(line, "warning: "+text) }

func (l *log) warnOnce(line int, subject, text string) {
	if l.isNew(subject) {
		l.warn(line, text)
	}
}

// explain writes a diagnostic unless its like has been, and reports whether it did.
func (l *log) explain(line int, d *clp.Error) bool {
	isNew := l.isNew(fmt.Sprint("diagnostic ", d.ID, d.Pos))
	if isNew {
		l.at(line, strings.TrimSuffix(d.Report(), "\n"))
	}
	return isNew
}

// isNew is true once for each subject. Its first word is its kind, and a flood
// of one kind does not silence the others.
func (l *log) isNew(subject string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	kind, _, _ := strings.Cut(subject, " ")
	if l.seen[kind][subject] || len(l.seen[kind]) >= mostReports {
		return false
	}
	if l.seen[kind] == nil {
		l.seen[kind] = make(map[string]bool)
	}
	l.seen[kind][subject] = true
	return true
}

// locate puts the name of the table, and the line if there is one, before any error.
func (l *log) locate(err error) error {
	if err == nil {
		return nil
	}
	if at, ok := errors.AsType[*rowio.LineError](err); ok {
		return fmt.Errorf("%s:%d: %w", l.options.Name, at.Line, at.Err)
	}
	return fmt.Errorf("%s: %w", l.options.Name, disk.Reason(err))
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}
