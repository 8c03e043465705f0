// Package reader turns the bytes of a CLIPS program into s-expressions that
// know where they came from. It owns encodings, tokens, and the question
// whether a form is complete; it gives no form a meaning.
package reader

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Source is a named piece of program text.
type Source struct {
	name      string
	text      string
	firstLine int
	// origin is set in a translation.
	origin func(offset int) Pos

	indexOnce  sync.Once
	lineStarts []int
}

// NewSource returns the source for text, which begins on line firstLine of
// whatever name stands for.
func NewSource(name, text string, firstLine int) *Source {
	return &Source{name: name, text: text, firstLine: firstLine}
}

// Name returns the name given to [NewSource], usually a path.
func (s *Source) Name() string { return s.name }

// Text returns the whole text.
func (s *Source) Text() string { return s.text }

// lineAt returns the zero-based line that holds offset, and where that line
// starts. Lines are indexed on first use, since most sources have no error.
func (s *Source) lineAt(offset int) (line, start int) {
	s.indexOnce.Do(func() {
		s.lineStarts = []int{0}
		for i := range len(s.text) {
			if s.text[i] == '\n' || s.text[i] == '\r' && !strings.HasPrefix(s.text[i+1:], "\n") {
				s.lineStarts = append(s.lineStarts, i+1)
			}
		}
	})
	line, exact := slices.BinarySearch(s.lineStarts, offset)
	if !exact {
		line--
	}
	return line, s.lineStarts[line]
}

// A Pos is a stretch of a source. The zero Pos is no place at all.
type Pos struct {
	source     *Source
	start, end int32
}

// IsValid reports whether p names a place.
func (p Pos) IsValid() bool { return p.source != nil }

// File returns the name of p's source.
func (p Pos) File() string {
	if !p.IsValid() {
		return ""
	}
	return p.source.name
}

// Line returns the line on which p starts, from 1.
func (p Pos) Line() int {
	if p = p.Origin(); !p.IsValid() {
		return 0
	}
	line, _ := p.source.lineAt(int(p.start))
	return p.source.firstLine + line
}

// Column returns the column at which p starts, in characters from 1.
func (p Pos) Column() int {
	if p = p.Origin(); !p.IsValid() {
		return 0
	}
	_, start := p.source.lineAt(int(p.start))
	return 1 + utf8.RuneCountInString(p.source.text[start:p.start])
}

// Source returns the source that p lies in, or nil for the zero Pos.
func (p Pos) Source() *Source { return p.source }

// End returns the empty place just behind p, whose line and column end its range.
func (p Pos) End() Pos {
	p.start = p.end
	return p
}

// Contains reports whether inner lies within p.
func (p Pos) Contains(inner Pos) bool {
	return p.source == inner.source && p.start <= inner.start && inner.end <= p.end
}

// Span returns the byte offsets of p in its source.
func (p Pos) Span() (start, end int) { return int(p.start), int(p.end) }

// Text returns the text that p covers, as it was written.
func (p Pos) Text() string {
	if !p.IsValid() {
		return ""
	}
	return p.source.text[p.start:p.end]
}

// SourceLine returns the whole line on which p starts, without its ending.
func (p Pos) SourceLine() string {
	if p = p.Origin(); !p.IsValid() {
		return ""
	}
	_, start := p.source.lineAt(int(p.start))
	line := p.source.text[start:]
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		return line[:end]
	}
	return line
}

// Last returns the place of p's last byte: for a list, its closing parenthesis.
func (p Pos) Last() Pos {
	p.start = max(p.start, p.end-1)
	return p
}

// String returns "file:line:column".
func (p Pos) String() string {
	if !p.IsValid() {
		return "-"
	}
	return fmt.Sprintf("%s:%d:%d", p.File(), p.Line(), p.Column())
}
