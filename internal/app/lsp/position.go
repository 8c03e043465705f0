package lsp

import (
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"fuzzyclips/reader"
)

// The protocol counts lines from 0, and columns in the code units of UTF-16. Lines
// and columns are the same in a document and in its source, whose offsets differ
// if its lines end in CRLF.

// offsetOf returns the offset of a position in a text. One beyond its line stands for the end of that.
func offsetOf(text string, position protocol.Position) int {
	start := 0
	for range position.Line {
		length := strings.IndexAny(text[start:], "\r\n")
		if length < 0 {
			return len(text)
		}
		start += length + 1
		if strings.HasPrefix(text[start-1:], "\r\n") {
			start++
		}
	}
	units := 0
	for i, r := range text[start:] {
		if units >= int(position.Character) || r == '\r' || r == '\n' {
			return start + i
		}
		units += utf16.RuneLen(r)
	}
	return len(text)
}

// positionOf returns where a place starts.
func positionOf(pos reader.Pos) protocol.Position {
	if !pos.IsValid() {
		return protocol.Position{}
	}
	start, _ := pos.Span()
	before := pos.Source().Text()[:start]
	line := before[strings.LastIndexAny(before, "\r\n")+1:]
	return protocol.Position{Line: uint32(pos.Line() - 1), Character: lengthOf(line)}
}

func lengthOf(text string) (units uint32) {
	for _, r := range text {
		units += uint32(utf16.RuneLen(r))
	}
	return units
}

// rangeOf returns that of a place or, in a model, of what it was translated from.
func rangeOf(pos reader.Pos) protocol.Range {
	pos = pos.Origin()
	return protocol.Range{Start: positionOf(pos), End: positionOf(pos.End())}
}

// firstLineOf returns as much of a place as is on its first line.
func firstLineOf(pos reader.Pos) reader.Pos {
	pos = pos.Origin()
	length := strings.IndexAny(pos.Text(), "\r\n")
	if length < 0 {
		return pos
	}
	start, _ := pos.Span()
	return pos.Source().At(start, start+length)
}
