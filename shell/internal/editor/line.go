package editor

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// A lineEditor edits within a line, and keeps what was cut last.
//
// The project is required to edit with chzyer/readline. Plain code would be
// shorter than this file, which works round the library's faults where noted.
// The library knows only one line and draws from goroutines of its own. So its
// drawing is off, and it reads one key at a time from a string: its goroutines
// are then at rest whenever the block is looked at.
type lineEditor struct {
	library *readline.Instance
	keys    strings.Reader
	// line and cursor go to the library before the keys, and come back after each.
	line   []rune
	cursor int
}

func newLineEditor() (*lineEditor, error) {
	l := new(lineEditor)
	leaveMode := func() error { return nil }
	var err error
	l.library, err = readline.NewEx(&readline.Config{
		Stdin: io.NopCloser(&l.keys), Stdout: io.Discard, Listener: l,
		HistoryLimit: -1, DisableAutoSaveHistory: true,
		FuncIsTerminal: func() bool { return false }, FuncMakeRaw: leaveMode, FuncExitRaw: leaveMode,
		FuncGetWidth: func() int { return 0 }, FuncOnWidthChanged: func(func()) {},
	})
	return l, err
}

func (l *lineEditor) close() {
	_ = l.library.Close() // It fails only in setting the mode, which it is not given to do.
}

// keyLoad does nothing in the library, which then lets its listener set the line.
const keyLoad = readline.CharBell

// OnChange implements [readline.Listener].
func (l *lineEditor) OnChange(line []rune, cursor int, key rune) ([]rune, int, bool) {
	switch key {
	case keyLoad:
		return l.line, l.cursor, true
	case 0, readline.CharEnter: // The start and the end of a read.
	default:
		l.line, l.cursor = line, cursor
	}
	return nil, 0, false
}

// within returns the block after the library has applied keys to a part of it.
func (l *lineEditor) within(b block, start, end int, keys string) block {
	l.line, l.cursor = []rune(b.text[start:end]), utf8.RuneCountInString(b.text[start:b.cursor])
	l.keys.Reset(string(rune(keyLoad)) + keys + string(rune(readline.CharEnter)))
	_, _ = l.library.Readline() // It fails only for Ctrl-C and Ctrl-D, which it is never given.
	b = b.replace(start, end, string(l.line))
	b.cursor = start + len(string(l.line[:l.cursor]))
	return b
}

// press returns the block after a key that edits or moves. At the ends of a
// line, such a key reaches into the next one.
func (l *lineEditor) press(b block, code rune) block {
	start, end := b.line()
	switch code {
	case readline.CharBackward:
		if b.cursor == start {
			return block{b.text, max(start-1, 0)}
		}
		return l.within(b, start, end, over(b.previous(), code))
	case readline.CharForward:
		if b.cursor == end {
			return block{b.text, min(end+1, len(b.text))}
		}
		return l.within(b, start, end, over(b.next(), code))
	case readline.CharBackspace, readline.CharCtrlH:
		return l.backspace(b)
	case keyDelete, readline.CharDelete:
		if b.cursor == end {
			return b.replace(end, min(end+1, len(b.text)), "")
		}
		// The library's own Delete would replace what was cut.
		return l.within(b, start, end, over(b.next(), readline.CharForward)+over(b.next(), readline.CharBackspace))
	case readline.CharKill:
		if b.cursor == end {
			return l.press(b, keyDelete)
		}
	case readline.CharCtrlW:
		// The library's own words end at any letter outside ASCII.
		return l.within(b, b.wordStart(), b.cursor, string(rune(readline.CharCtrlU)))
	case keyCutWordOn:
		return l.within(b, b.cursor, b.wordEnd(), string(rune(readline.CharKill)))
	case readline.CharTranspose:
		if utf8.RuneCountInString(b.text[start:end]) < 2 {
			return b // The library would put the cursor outside the line.
		}
	case readline.CharLineStart, readline.CharLineEnd, readline.CharCtrlU, readline.CharCtrlY:
	default:
		if code < ' ' {
			return b
		}
	}
	return l.within(b, start, end, string(code))
}

// backspace takes away a character, a step of indentation, or the line break.
func (l *lineEditor) backspace(b block) block {
	start, end := b.line()
	if b.cursor == start {
		return b.replace(max(start-1, 0), start, "")
	}
	erased := b.previous()
	if blanks := b.text[start:b.cursor]; start > 0 && strings.Trim(blanks, " ") == "" {
		erased = blanks[(len(blanks)-1)/indentStep*indentStep:]
	}
	return l.within(b, start, end, over(erased, readline.CharBackspace))
}

// over repeats a key for each rune of text.
func over(text string, code rune) string {
	return strings.Repeat(string(code), utf8.RuneCountInString(text))
}
