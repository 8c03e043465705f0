package format

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

const byteOrderMark = "\ufeff"

// A line is one of a text, without its ending.
type line struct {
	start, end int
	// indent is the blanks that it starts with, and body the rest.
	indent, body string
	// tokens are those that start on it.
	tokens []reader.Node
	// trailing counts the blanks at its end that can go.
	trailing int
	// isFixed is set if it starts inside a string, or with some unusual kind of space.
	isFixed bool
	// startsAfresh is set if any list that is open before it must lack its end.
	startsAfresh bool
}

func linesOf(source *reader.Source) (lines []line) {
	text := source.Text()
	tokens := slices.Collect(source.Whole().Tokens())
	// reach is the end of the last string so far.
	reach := 0
	start := len(text) - len(strings.TrimPrefix(text, byteOrderMark))
	for start <= len(text) {
		l := line{start: start, end: lineEnd(text, start), isFixed: reach > start}
		l.body = strings.TrimLeft(text[start:l.end], blanks)
		l.indent = text[start : l.end-len(l.body)]
		count := 0
		for ; count < len(tokens) && offsetOf(tokens[count]) < l.end; count++ {
			if tokens[count].Kind == reader.String {
				reach = endOfString(tokens[count])
			}
		}
		l.tokens, tokens = tokens[:count], tokens[count:]
		if l.body != "" && (count == 0 || offsetOf(l.tokens[0]) != l.bodyStart()) {
			l.isFixed = true
		}
		if reach <= l.end {
			l.trailing = len(l.body) - len(strings.TrimRight(l.body, blanks))
		}
		lines = append(lines, l)
		start = l.end + 1
		if strings.HasPrefix(text[l.end:], "\r\n") {
			start++
		}
	}
	return lines
}

// endOfString is beyond the text for a string that is never closed.
func endOfString(token reader.Node) int {
	_, end := token.Pos.Span()
	if end < len(token.Pos.Source().Text()) {
		return end
	}
	var progress reader.Progress
	progress.Add(token.Pos.Text())
	if progress.InString() {
		return end + 1
	}
	return end
}

// lineEnd returns the offset at which the line around an offset ends.
func lineEnd(text string, offset int) int {
	if length := strings.IndexAny(text[offset:], "\r\n"); length >= 0 {
		return offset + length
	}
	return len(text)
}

func offsetOf(token reader.Node) int {
	start, _ := token.Pos.Span()
	return start
}

func (l line) bodyStart() int { return l.start + len(l.indent) }

// token returns one of its tokens, or else one of the kind End.
func (l line) token(i int) *reader.Node {
	if i >= len(l.tokens) {
		return new(reader.Node)
	}
	return &l.tokens[i]
}

// startsConstruct reports whether a definition begins in the first column.
func (l line) startsConstruct() bool {
	return l.indent == "" && l.token(0).Kind == reader.Open && syntax.IsKeyword(l.token(1).Text)
}

// closers counts the closing parentheses that it starts with.
func (l line) closers() (count int) {
	for l.token(count).Kind == reader.Close {
		count++
	}
	return count
}

// padding returns blanks that are as wide as some text, whatever the width of a tab.
func padding(text string) string {
	parts := strings.Split(text, "\t")
	for i, part := range parts {
		parts[i] = strings.Repeat(" ", uniseg.StringWidth(part))
	}
	return strings.Join(parts, "\t")
}

// isDeeper compares two indentations.
func isDeeper(indent, than string) bool {
	const tabWidth = 4
	width := func(s string) int { return len(s) + (tabWidth-1)*strings.Count(s, "\t") }
	return width(indent) > width(than)
}
