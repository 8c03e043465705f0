package reader

import (
	"strings"
	"unicode/utf8"
)

// TypographicQuote returns the place of the first curly double quote that is
// outside strings and comments, or the zero Pos. Word processors put these for
// ", but they are read as letters of a symbol.
func TypographicQuote(source *Source) Pos {
	return firstMark(source, func(token string) int { return strings.IndexAny(token, "“”„‟") })
}

// TypographicMinus is [TypographicQuote] for a dash or minus sign before a
// number, which makes a symbol of it.
func TypographicMinus(source *Source) Pos {
	return firstMark(source, func(token string) int {
		if r, size := utf8.DecodeRuneInString(token); strings.ContainsRune("−–—", r) && numberKind(token[size:]) != Symbol {
			return 0
		}
		return -1
	})
}

// firstMark returns the place of the first character that find gives the
// offset of within a token.
func firstMark(source *Source, find func(token string) int) Pos {
	const markSize, markStart = 3, "\xe2" // So it is for all the marks in UTF-8.
	if !strings.Contains(source.text, markStart) {
		return Pos{}
	}
	for scanner := NewScanner(source, Limits{}); ; {
		token, _ := scanner.Next() // Faults are for whoever reads the text.
		if token.Kind == End {
			return Pos{}
		}
		if i := find(token.Pos.Text()); i >= 0 && token.Kind != String {
			start := token.Pos.start + int32(i)
			return Pos{source, start, start + markSize}
		}
	}
}
