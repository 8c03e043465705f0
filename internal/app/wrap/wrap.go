// Package wrap fits text to the width of a terminal.
package wrap

import (
	"strings"

	"github.com/rivo/uniseg"
)

// Line breaks a line into rows of at most width columns, and starts the further
// ones with indent. It breaks at blanks, or else after a |. A word that is too
// long for a row stays whole.
func Line(line, indent string, width int) string {
	var rows []string
	row := ""
	for word := range strings.SplitAfterSeq(line, " ") {
		parts := []string{word}
		if uniseg.StringWidth(indent+word) > width {
			parts = strings.SplitAfter(word, "|")
		}
		for _, part := range parts {
			if filled := strings.TrimRight(row, " "); filled != "" && uniseg.StringWidth(row+strings.TrimRight(part, " ")) > width {
				rows, row = append(rows, filled), indent
			}
			row += part
		}
	}
	return strings.Join(append(rows, strings.TrimRight(row, " ")), "\n")
}

// Clip returns as much of text as fits in width columns.
func Clip(text string, width int) string {
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		if width -= characters.Width(); width < 0 {
			start, _ := characters.Positions()
			return text[:start]
		}
	}
	return text
}
