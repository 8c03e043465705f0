// Package wrap fits text to the width of a terminal.
package wrap

import (
	"strings"

	"github.com/rivo/uniseg"

	"fuzzyclips/internal/lazy"
)

var (
	// phrase matches a word or a short call, such as (run 5), and the blank after it.
	phrase = lazy.Regexp(`[^ (]*\([^()]{0,24}\)[^ ]* ?|[^ ]+ ?| `)
	piece  = lazy.Regexp(`[^ |]*[ |]?`)
)

// Line breaks a line into rows of at most width columns, and starts the further
// ones with indent. It breaks between phrases or, within one that is too long
// for a row, at a blank or after a |. A word stays whole.
func Line(line, indent string, width int) string {
	var rows []string
	row := ""
	for _, word := range phrase().FindAllString(line, -1) {
		parts := []string{word}
		if uniseg.StringWidth(indent+strings.TrimRight(word, " ")) > width {
			parts = piece().FindAllString(word, -1)
		}
		for _, part := range parts {
			filled := strings.TrimRight(row, " ")
			if filled != "" && uniseg.StringWidth(row+strings.TrimRight(part, " ")) > width {
				rows, row = append(rows, filled), indent
			}
			row += part
		}
	}
	return strings.Join(append(rows, strings.TrimRight(row, " ")), "\n")
}

// Indented is [Line] for a line of an outline. The further rows are indented
// more than the line's own details would be, so the outline keeps its shape.
func Indented(line string, width int) string {
	// With less room than this, rows would hold a word or two each.
	const leastRoom = 20
	indent := line[:len(line)-len(strings.TrimLeft(line, " "))] + "    "
	if uniseg.StringWidth(line) <= width || width-len(indent) < leastRoom {
		return line
	}
	return Line(line, indent, width)
}

// Clip returns as much of text as fits in width columns.
func Clip(text string, width int) string {
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		width -= characters.Width()
		if width < 0 {
			start, _ := characters.Positions()
			return text[:start]
		}
	}
	return text
}
