// Package console keeps the latest text of the workbench's console, in bounded
// memory, so that a page can catch up from wherever it is.
package console

import (
	"strings"
	"unicode/utf8"
)

// A Kind says who wrote an entry.
type Kind string

// The kinds of entry.
const (
	Command Kind = "command"
	Answer  Kind = "answer"
	Output  Kind = "output"
	Error   Kind = "error"
	Warning Kind = "warning"
	// Note is the workbench's own remark.
	Note Kind = "note"
)

// The size of the log is its bytes, plus a charge for each line, since lines are
// what a browser is slow to lay out. It holds about 3,000 short ones.
const (
	capacity  = 200_000
	lineSize  = 50
	entrySize = 4_000
)

// An Entry is a stretch of text of one kind.
type Entry struct {
	Kind Kind   `json:"kind"`
	Text string `json:"text"`
}

// A Log is the text of a console. The zero Log is empty.
type Log struct {
	entries []entry
	// first is the number of entries that have been dropped.
	first int
	size  int
}

type entry struct {
	kind Kind
	text []byte
	size int
}

// Add appends text, and drops the oldest entries to make room for it.
func (l *Log) Add(kind Kind, text string) {
	if kind != Output {
		l.grow(l.open(kind), text[:runeStart(text, capacity/2)])
		return
	}
	// Output is kept in small entries, so that a little can be dropped at a time.
	for text != "" {
		end := runeStart(text, entrySize/10)
		l.grow(l.openOutput(), text[:end])
		text = text[end:]
	}
}

// runeStart returns a place near offset at which text can be cut.
func runeStart(text string, offset int) int {
	if offset >= len(text) {
		return len(text)
	}
	for back := range utf8.UTFMax {
		if utf8.RuneStart(text[offset-back]) {
			return offset - back
		}
	}
	return offset
}

func (l *Log) open(kind Kind) *entry {
	l.entries = append(l.entries, entry{kind: kind, size: lineSize})
	l.size += lineSize
	return &l.entries[len(l.entries)-1]
}

func (l *Log) openOutput() *entry {
	if len(l.entries) > 0 {
		last := &l.entries[len(l.entries)-1]
		if last.kind == Output && last.size < entrySize {
			return last
		}
	}
	return l.open(Output)
}

func (l *Log) grow(last *entry, text string) {
	size := len(text) + lineSize*strings.Count(text, "\n")
	last.text = append(last.text, text...)
	last.size += size
	l.size += size
	for l.size > capacity && len(l.entries) > 1 {
		l.size -= l.entries[0].size
		l.entries = l.entries[1:]
		l.first++
	}
}

// A Tail is the end of a log. Entries are numbered from 0, and only the last can grow.
type Tail struct {
	// First is the number of the oldest entry that the log still has.
	First int `json:"first"`
	// From is the number of the first of Entries.
	From    int     `json:"from"`
	Entries []Entry `json:"entries"`
}

// Since returns the entries from a number on, as far as they are kept.
func (l *Log) Since(from int) Tail {
	from = min(max(from, l.first), l.first+len(l.entries))
	tail := Tail{First: l.first, From: from, Entries: []Entry{}}
	for _, e := range l.entries[from-l.first:] {
		tail.Entries = append(tail.Entries, Entry{Kind: e.kind, Text: string(e.text)})
	}
	return tail
}
