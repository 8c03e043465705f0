package editor

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"fuzzyclips/internal/app/format"
	"fuzzyclips/reader"
)

// indentStep is the unit of indentation, unless the command has its own.
const indentStep = 2

// A block is lines of text, with a cursor at a byte offset.
type block struct {
	text   string
	cursor int
}

func blockOf(text string) block { return block{text, len(text)} }

func (b block) before() string { return b.text[:b.cursor] }
func (b block) after() string  { return b.text[b.cursor:] }

// replace puts text between two offsets, and the cursor after it.
func (b block) replace(start, end int, text string) block {
	return block{b.text[:start] + text + b.text[end:], start + len(text)}
}

func (b block) insert(text string) block { return b.replace(b.cursor, b.cursor, text) }

// line returns where the cursor's line starts and ends.
func (b block) line() (start, end int) {
	rest, _, _ := strings.Cut(b.after(), "\n")
	return strings.LastIndexByte(b.before(), '\n') + 1, b.cursor + len(rest)
}

// inIndent reports whether only blanks stand before the cursor on its line.
func (b block) inIndent() bool {
	start, _ := b.line()
	return strings.Trim(b.text[start:b.cursor], " \t") == ""
}

// previous and next return the characters beside the cursor, as a reader sees
// them: a letter with its accents is one. They are "" at the ends of the line.
func (b block) previous() (character string) {
	start, _ := b.line()
	for rest := b.text[start:b.cursor]; rest != ""; {
		character, rest, _, _ = uniseg.FirstGraphemeClusterInString(rest, -1)
	}
	return character
}

func (b block) next() string {
	_, end := b.line()
	character, _, _, _ := uniseg.FirstGraphemeClusterInString(b.text[b.cursor:end], -1)
	return character
}

func inWord(r rune) bool      { return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }
func outsideWord(r rune) bool { return !inWord(r) }

// wordStart returns where the word before the cursor starts.
func (b block) wordStart() int {
	return len(strings.TrimRightFunc(strings.TrimRightFunc(b.before(), outsideWord), inWord))
}

// wordEnd returns where the word after the cursor ends.
func (b block) wordEnd() int {
	return len(b.text) - len(strings.TrimLeftFunc(strings.TrimLeftFunc(b.after(), outsideWord), inWord))
}

// openLine breaks the line at the cursor, and indents the new one.
func (b block) openLine(limit int) block { return b.insert("\n").indented(limit) }

// indented returns b with the cursor's line indented as fmt would, up to a limit.
func (b block) indented(limit int) block {
	edit, ok := format.Line(reader.NewSource("", b.text, 1), b.cursor, strings.Repeat(" ", indentStep))
	if !ok {
		return b
	}
	start, end := edit.Pos.Span()
	moved := b.replace(start, end, edit.Text[:min(len(edit.Text), limit)])
	moved.cursor += max(b.cursor-end, 0)
	return moved
}

func progressOf(text string) *reader.Progress {
	progress := new(reader.Progress)
	progress.Add(text)
	return progress
}

// isOpen reports whether a list or a string waits for its end.
func isOpen(progress *reader.Progress) bool { return progress.Started() && !progress.Complete() }
