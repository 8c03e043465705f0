// Package progress keeps a line of status at the bottom of a terminal.
package progress

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Line is redrawn in place. Any goroutine may use it, and a nil Line shows
// nothing. It has nowhere to report a failure to write.
type Line struct {
	terminal io.Writer
	mu       sync.Mutex
	// width is that of the text on the screen.
	width int
}

// New returns a line that shows nothing yet.
func New(terminal io.Writer) *Line { return &Line{terminal: terminal} }

// Show replaces the text.
func (l *Line) Show(text string) {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.width = max(l.width, utf8.RuneCountInString(text))
	_, _ = fmt.Fprintf(l.terminal, "\r%-*s", l.width, text)
}

// Clear erases the text. Call it before writing anything else to the terminal.
func (l *Line) Clear() {
	if l == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.width > 0 {
		_, _ = io.WriteString(l.terminal, "\r"+strings.Repeat(" ", l.width)+"\r")
		l.width = 0
	}
}
