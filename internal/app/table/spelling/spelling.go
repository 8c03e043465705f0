// Package spelling compares and shows text as people type it into tables.
package spelling

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// isBlank covers the characters that take no space too, which come with pasted text.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// Trim removes the blanks around text.
func Trim(text string) string {
	isVisible := func(b byte) bool { return ' ' < b && b < utf8.RuneSelf }
	if text != "" && isVisible(text[0]) && isVisible(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, isBlank)
}

// Fold makes "Water Temp", "water_temp" and "water-temp" the same.
func Fold(name string) string {
	isSeparator := func(r rune) bool { return isBlank(r) || r == '_' || r == '-' }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), isSeparator), "-")
}

// Letters returns only the letters and digits of text, in lower case and in their plain forms.
func Letters(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(text))
}

// Quote shows a cell in a message, cut short if need be.
func Quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return strconv.Quote(text)
}
