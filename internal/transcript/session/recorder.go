package session

import (
	"errors"
	"strings"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/lazy"
)

var leadingComments = lazy.Regexp(`^(\s|;.*)*`)

// A Recorder writes down a session as it happens. Any goroutine may use it.
type Recorder struct {
	mu     sync.Mutex
	record Record
	// current is the command that is running, if any, and screen what it has printed.
	current *Entry
	screen  screen
	// size counts the bytes so far. Past mostOutput nothing more is kept.
	size int
}

// Comment adds a line before the first command.
func (r *Recorder) Comment(text string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.record.Preamble = append(r.record.Preamble, commentMark+" "+text)
}

// Begin starts the entry for a command.
func (r *Recorder) Begin(command string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.size += len(command)
	r.current, r.screen = nil, screen{}
	// From a pipe, a command comes with the blank lines and comments above it.
	command = command[len(leadingComments().FindString(command)):]
	if r.size <= mostOutput && command != "" {
		r.current = &Entry{Typed: strings.Split(clp.Prompt+command, "\n"), Command: command}
	}
}

// Write takes what the command prints.
func (r *Recorder) Write(text []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.current != nil && r.size+r.screen.size <= mostOutput {
		r.screen.write(string(text))
	}
	return len(text), nil
}

// Answer takes a line that the command has read.
func (r *Recorder) Answer(line string) {
	_, _ = r.Write([]byte(line + "\n")) // It never fails.
}

// Report takes a diagnostic of the command.
func (r *Recorder) Report(d *clp.Error) {
	r.mu.Lock()
	r.screen.freshRow()
	r.mu.Unlock()
	_, _ = r.Write([]byte(d.Report())) // It never fails.
}

// End completes the entry. A command that was interrupted cannot be repeated, and is left out.
func (r *Recorder) End(interrupted bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.current != nil && !interrupted {
		r.screen.freshRow()
		r.current.Output = r.screen.lines
		r.record.Entries = append(r.record.Entries, *r.current)
		r.size += r.screen.size
	}
	r.current, r.screen = nil, screen{}
}

// Text returns the record of the commands that have ended. The one that is
// running, which has asked for it, is left out for good.
func (r *Recorder) Text() (string, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.current = nil
	switch {
	case r.size > mostOutput:
		return "", errors.New("the session has printed more than 4 MiB, which is too much to keep; start a new one")
	case len(r.record.Entries) == 0:
		return "", errors.New("no command has been typed yet")
	}
	return r.record.String(), nil
}
