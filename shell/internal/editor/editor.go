// Package editor reads commands of several lines at a terminal.
//
// chzyer/readline edits the line that the cursor is on (line.go). It knows
// nothing of other lines and misplaces wide characters, so this package puts
// the lines together as a block, and draws that itself:
//
//	keyboard -> keys -> draft (block, undo, history, menu) -> layout -> display
package editor

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/fatih/color"
)

// The ways in which a read ends without an entry, besides [io.EOF] for Ctrl-D
// and the end of its context.
var (
	ErrInterrupt = errors.New("Ctrl-C was pressed")
	ErrHungUp    = errors.New("the terminal has ended")
)

// A Language knows more of commands than their parentheses.
type Language interface {
	// Highlight returns the coloured parts of text, in order. The cursor is an
	// offset in it, or [NoCursor].
	Highlight(text string, cursor int) []Span
	// Complete returns the word that text ends with, and the ways to finish it.
	Complete(text string) (word string, choices []string)
	// Commands returns what is to be run of a paste at an empty prompt.
	Commands(paste string) string
}

// NoCursor is the place of the cursor in text that is no longer being edited.
const NoCursor = -1

// A Span is a coloured part of a text, between two byte offsets.
type Span struct {
	Start, End int
	Color      *color.Color
}

// A Config says what an editor is connected to.
type Config struct {
	Keyboard, Display *os.File
	// Prompt stands before the first line of a command, and More before the others.
	Prompt, More string
	Language     Language
	History      *History
}

// An Editor reads commands, and the answers to a program's questions.
type Editor struct {
	Config
	keys    *keyboard
	line    *lineEditor
	display *display
	answers History

	leaveRaw func() error
	// tookCtrlC is set if Ctrl-C has come as a key, rather than as a signal.
	tookCtrlC bool
}

// New returns an editor, which must be closed.
func New(config Config) (*Editor, error) {
	line, err := newLineEditor()
	if err != nil {
		return nil, err
	}
	return &Editor{Config: config, keys: newKeyboard(config.Keyboard), line: line, display: newDisplay(config.Display)}, nil
}

// Close leaves the terminal open.
func (e *Editor) Close() {
	e.History.settle()
	e.keys.close()
	e.line.close()
}

// Acquire has the terminal pass on each key unseen, as a read needs. It and
// Release fail only if the terminal has ended, which the next read finds.
func (e *Editor) Acquire() {
	var err error
	e.leaveRaw, err = makeRaw(e.Keyboard)
	if err != nil {
		e.leaveRaw = nil
	}
}

// Release undoes [Editor.Acquire].
func (e *Editor) Release() {
	if e.leaveRaw != nil {
		_ = e.leaveRaw()
	}
}

// ReadCommand reads lines until no list or string is open. With an error, it
// returns as much as was typed.
func (e *Editor) ReadCommand(ctx context.Context) (string, error) {
	text, err := (&draft{editor: e, prompt: e.Prompt, past: e.History, isCommand: true}).edit(ctx)
	// Several lines are too much work to lose by a slip.
	if err == nil || strings.Contains(text, "\n") {
		e.History.add(text)
	}
	if !e.keys.inPaste() {
		e.History.settle()
	}
	return text, err
}

// ReadAnswer reads a line for a program, which has left question before the cursor.
func (e *Editor) ReadAnswer(ctx context.Context, question string) (string, error) {
	// The cursor's row is drawn again with each key.
	prompt := lastRow(question, e.display.size().columns)
	if prompt == "" && question != "" {
		e.display.write(newRow)
	}
	text, err := (&draft{editor: e, prompt: prompt, past: &e.answers}).edit(ctx)
	if err != nil {
		return "", err
	}
	e.answers.add(text)
	return text, nil
}

// DropPending forgets what is left of a paste that Ctrl-C has interrupted. If
// that came as a key rather than a signal, the rest was typed after it, and stays.
func (e *Editor) DropPending() {
	if !e.tookCtrlC {
		e.keys.queue = nil
	}
	e.tookCtrlC = false
}
