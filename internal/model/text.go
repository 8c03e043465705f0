package model

import (
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"fuzzyclips/reader"
)

// A span is a piece of a model's text, which can be cut up without losing its place.
type span struct {
	source     *reader.Source
	start, end int
}

func (s span) text() string    { return s.source.Text()[s.start:s.end] }
func (s span) pos() reader.Pos { return s.source.At(s.start, s.end) }
func (s span) isEmpty() bool   { return s.start == s.end }

// is reports whether s is one of the keywords, in any letter case.
func (s span) is(keywords ...string) bool {
	for _, keyword := range keywords {
		if strings.EqualFold(s.text(), keyword) {
			return true
		}
	}
	return false
}

// part returns the span between two offsets in s, without blanks at its ends.
func (s span) part(from, to int) span {
	text := s.text()[from:to]
	start := s.start + to - len(strings.TrimLeftFunc(text, isBlank))
	return span{s.source, start, start + len(strings.TrimFunc(text, isBlank))}
}

// cut splits s around the first of any of the ASCII marks.
func (s span) cut(marks string) (before, after span, found bool) {
	size := s.end - s.start
	if i := strings.IndexAny(s.text(), marks); i >= 0 {
		return s.part(0, i), s.part(i+1, size), true
	}
	return s, s.part(size, size), false
}

// words splits s at blanks and separators, and makes a word of each of the marks.
func (s span) words(separators, marks string) (words []span) {
	start := s.start
	for i, r := range s.text() + " " {
		isMark := strings.ContainsRune(marks, r)
		if !isMark && !isBlank(r) && !strings.ContainsRune(separators, r) {
			continue
		}
		end := s.start + i
		if end > start {
			words = append(words, span{s.source, start, end})
		}
		start = end + utf8.RuneLen(r)
		if isMark {
			words = append(words, span{s.source, end, start})
		}
	}
	return words
}

// lines yields the lines that are neither empty nor comments.
func lines(source *reader.Source) iter.Seq[span] {
	return func(yield func(span) bool) {
		text := source.Text()
		for start := skipBlanks(text, 0); start < len(text); {
			end := lineEnd(text, start)
			if !yield(span{source, start, end}.part(0, end-start)) {
				return
			}
			start = skipBlanks(text, end)
		}
	}
}

func isLineEnd(r rune) bool { return r == '\n' || r == '\r' }

// isBlank takes in the invisible characters that editors and web pages leave behind.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == 0 }

func lineEnd(text string, from int) int {
	if i := strings.IndexAny(text[from:], "\r\n"); i >= 0 {
		return from + i
	}
	return len(text)
}

// skipBlanks returns the offset of what follows blanks and the comments of any
// of the formats. It stops at a comment that is never closed.
func skipBlanks(text string, offset int) int {
	for {
		rest := strings.TrimLeftFunc(text[offset:], isBlank)
		offset = len(text) - len(rest)
		switch closer := commentCloser(rest); {
		case closer == "\n":
			offset = lineEnd(text, offset)
		case closer != "" && strings.Contains(rest[2:], closer):
			offset += strings.Index(rest[2:], closer) + 4
		default:
			return offset
		}
	}
}

// commentCloser returns what ends the comment that text starts with, or "".
func commentCloser(text string) string {
	switch {
	case strings.HasPrefix(text, "/*"):
		return "*/"
	case strings.HasPrefix(text, "(*"):
		return "*)"
	case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "#"), strings.HasPrefix(text, "%"):
		return "\n"
	}
	return ""
}

// number accepts the infinities, NaN, a decimal comma and a blank after the sign.
func (s span) number() (float64, error) {
	text := strings.Replace(strings.Replace(s.text(), "−", "-", 1), ",", ".", 1)
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		text = text[:1] + strings.TrimLeftFunc(text[1:], isBlank)
	}
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case s.is("-nan"):
		return math.NaN(), nil
	case errors.Is(err, strconv.ErrRange):
		return 0, fault(s.pos(), "the number %s is too large", s.text())
	case err != nil:
		return 0, s.unexpected("a number")
	}
	return x, nil
}

func numbers(words []span) ([]float64, error) {
	all := make([]float64, len(words))
	for i, word := range words {
		var err error
		if all[i], err = word.number(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (s span) truth() (bool, error) {
	if !s.is("true", "1", "false", "0") {
		return false, s.unexpected("true or false")
	}
	return s.is("true", "1"), nil
}

func (s span) unexpected(wanted string) error {
	const longest = 40
	if s.isEmpty() {
		return fault(s.pos(), "expected %s here", wanted)
	}
	return fault(s.pos(), "expected %s, found %.*s", wanted, longest, printable(s.text()))
}

// printable puts text on one line, where it cannot act on a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

// A cursor passes over words.
type cursor struct {
	words []span
	// end is the empty span that follows the last word.
	end span
}

func (c *cursor) peek() span {
	if len(c.words) == 0 {
		return c.end
	}
	return c.words[0]
}

func (c *cursor) take() span {
	word := c.peek()
	c.words = c.words[min(1, len(c.words)):]
	return word
}

// accept passes the next word if it is one of the keywords.
func (c *cursor) accept(keywords ...string) bool {
	found := c.peek().is(keywords...)
	if found {
		c.take()
	}
	return found
}

func (c *cursor) expect(keyword string) error {
	if !c.accept(keyword) {
		return c.peek().unexpected(keyword)
	}
	return nil
}

// until passes and returns the words before the first of the keywords.
func (c *cursor) until(keywords ...string) *cursor {
	taken := &cursor{words: c.words, end: c.peek()}
	for len(c.words) > 0 && !c.peek().is(keywords...) {
		taken.end = c.take()
		taken.end.start = taken.end.end
	}
	taken.words = taken.words[:len(taken.words)-len(c.words)]
	taken.end.end = taken.end.start
	return taken
}
