package pretty

import (
	"iter"
	"strings"

	"fuzzyclips/reader"
)

// Tokens yields the tokens of text, faulty and unfinished ones too.
func Tokens(text string) iter.Seq[reader.Node] {
	return func(yield func(reader.Node) bool) {
		scanner := reader.NewScanner(reader.NewSource("", text, 1), reader.Limits{})
		for {
			// Faults are for whoever reads the text.
			if token, _ := scanner.Next(); token.Kind == reader.End || !yield(token) {
				return
			}
		}
	}
}

// OneLine returns text without comments, and with no line breaks but those in strings.
func OneLine(text string) string {
	var b strings.Builder
	done, afterOpen := 0, true
	for token := range Tokens(text) {
		start, end := token.Pos.Span()
		if start > done && !afterOpen && token.Kind != reader.Close {
			b.WriteByte(' ')
		}
		b.WriteString(text[start:end])
		done, afterOpen = end, token.Kind == reader.Open
	}
	return b.String()
}
