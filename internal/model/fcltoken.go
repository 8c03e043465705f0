package model

import (
	"strings"
	"unicode/utf8"

	"fuzzyclips/reader"
)

// fclWords splits FCL into words and marks, without its comments.
func fclWords(source *reader.Source) (words []span, err error) {
	text := source.Text()
	for start := skipBlanks(text, 0); start < len(text); {
		if closer := commentCloser(text[start:]); closer != "" {
			return nil, fault(source.At(start, start+2), "this comment is never closed").WithHint("end it with %s", closer)
		}
		end := start + markSize(text[start:])
		if end == start {
			end = wordEnd(text, start)
		}
		words = append(words, span{source, start, end})
		start = skipBlanks(text, end)
	}
	return words, nil
}

// markSize returns the length of the mark that text starts with, or 0.
func markSize(text string) int {
	switch {
	case strings.HasPrefix(text, ":="), strings.HasPrefix(text, ".."):
		return 2
	case strings.ContainsAny(text[:1], "():;,|="):
		return 1
	}
	return 0
}

func wordEnd(text string, end int) int {
	for end < len(text) {
		r, size := utf8.DecodeRuneInString(text[end:])
		if isBlank(r) || markSize(text[end:]) > 0 || r != '%' && commentCloser(text[end:]) != "" {
			break
		}
		end += size
	}
	return end
}

// isMark reports whether s is punctuation, or the end.
func (s span) isMark() bool { return s.isEmpty() || markSize(s.text()) > 0 }

// restOfLine passes the words that are on the same line as an earlier one, up
// to any of the keywords, and returns their text.
func (c *cursor) restOfLine(after span, keywords ...string) string {
	var texts []string
	end := lineEnd(after.source.Text(), after.end)
	for c.peek().start < end && !c.peek().isEmpty() && !c.peek().is(keywords...) {
		texts = append(texts, c.take().text())
	}
	return strings.Join(texts, " ")
}

// without returns the words that are left, less the given marks. It joins a sign to the number after it.
func (c *cursor) without(marks ...string) (kept []span) {
	for len(c.words) > 0 {
		word := c.take()
		if word.is("-", "+") && !c.peek().isMark() {
			word.end = c.take().end
		}
		if !word.is(marks...) {
			kept = append(kept, word)
		}
	}
	return kept
}
