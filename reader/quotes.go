package reader

import (
	"strings"
	"unicode/utf8"
)

// TypographicQuote returns the place of the first curly double quote that is
// outside strings and comments, or the zero Pos. Word processors put these for
// ", but they are read as letters of a symbol.
func TypographicQuote(source *Source) Pos {
	const quotes = "“”„‟"
	if !strings.Contains(source.text, quotes[:2]) { // All four start with these bytes.
		return Pos{}
	}
	for scanner := NewScanner(source, Limits{}); ; {
		token, _ := scanner.Next() // Faults are for whoever reads the text.
		if token.Kind == End {
			return Pos{}
		}
		if i := strings.IndexAny(token.Pos.Text(), quotes); i >= 0 && token.Kind != String {
			start := token.Pos.start + int32(i)
			return Pos{source, start, start + int32(utf8.RuneLen('“'))}
		}
	}
}
