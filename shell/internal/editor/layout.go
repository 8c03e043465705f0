package editor

import (
	"strings"
	"unicode"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"
)

// A cell is a character as it is drawn.
type cell struct {
	text  string
	width int
	// offset is its place in the text that is being edited, or inPrompt.
	offset int
	color  *color.Color
}

const inPrompt = -1

// A row is cells side by side: a whole line or, once wrapped, a row of the screen.
type row []cell

// cellsOf returns the cells of text that cannot be edited.
func cellsOf(text string, shade *color.Color) (cells row) {
	for state := -1; text != ""; {
		c := cell{offset: inPrompt, color: shade}
		c.text, text, c.width, state = uniseg.FirstGraphemeClusterInString(text, state)
		cells = append(cells, c)
	}
	return cells
}

// layOut returns the lines of text after their prompts. Each ends with an empty
// cell, for the cursor to stand on.
func layOut(text string, spans []Span, prompt, more string) (lines []row) {
	const tabStop = 4
	offset := 0
	for source := range strings.SplitSeq(text, "\n") {
		line, column := cellsOf(prompt, nil), 0
		for _, c := range cellsOf(source, nil) {
			for len(spans) > 0 && spans[0].End <= offset {
				spans = spans[1:]
			}
			if len(spans) > 0 && spans[0].Start <= offset {
				c.color = spans[0].Color
			}
			c.offset, offset = offset, offset+len(c.text)
			if c.text == "\t" {
				c.width = tabStop - column%tabStop
				c.text = strings.Repeat(" ", c.width)
			}
			line, column = append(line, c), column+c.width
		}
		lines = append(lines, append(line, cell{offset: offset}))
		offset, prompt = offset+1, more
	}
	return lines
}

// wrap breaks lines into rows of at most that many columns.
func wrap(lines []row, columns int) (rows []row) {
	for _, line := range lines {
		start, used := 0, 0
		for i, c := range line {
			if used > 0 && used+max(c.width, 1) > columns {
				rows = append(rows, line[start:i])
				start, used = i, 0
			}
			used += c.width
		}
		rows = append(rows, line[start:])
	}
	return rows
}

// A point is a place among rows.
type point struct{ row, column int }

// locate returns the place of the cell that has an offset.
func locate(rows []row, offset int) (at point) {
	for y, r := range rows {
		x := 0
		for _, c := range r {
			if c.offset > offset {
				return at
			}
			if c.offset != inPrompt {
				at = point{y, x}
			}
			x += c.width
		}
	}
	return at
}

// offsetAt returns the offset nearest to a column, or inPrompt if there is none.
func (r row) offsetAt(column int) int {
	offset, x := inPrompt, 0
	for _, c := range r {
		if x > column && offset != inPrompt {
			break
		}
		offset, x = c.offset, x+c.width
	}
	return offset
}

func (r row) width() (width int) {
	for _, c := range r {
		width += c.width
	}
	return width
}

// String returns the text and colours of the row.
func (r row) String() string {
	var all, run strings.Builder
	for i, c := range r {
		run.WriteString(c.text)
		if i+1 < len(r) && r[i+1].color == c.color {
			continue
		}
		if c.color == nil {
			all.WriteString(run.String())
		} else {
			all.WriteString(c.color.Sprint(run.String()))
		}
		run.Reset()
	}
	return all.String()
}

// LongestQuestion is the length in bytes from which a question is taken to have been cut short.
const LongestQuestion = 4096

// lastRow returns the part of a printed line that is on its last row, or "" if
// that is full or cannot be told.
func lastRow(line string, columns int) string {
	const tabStop = 8
	movesCursor := func(r rune) bool { return unicode.IsControl(r) && r != '\t' }
	if len(line) >= LongestQuestion || strings.ContainsFunc(line, movesCursor) {
		return ""
	}
	var last row
	for _, c := range cellsOf(line, nil) {
		used := last.width()
		if c.text == "\t" {
			c.width = max(min(tabStop-used%tabStop, columns-used-1), 0)
			c.text = strings.Repeat(" ", c.width)
		} else if used+c.width > columns {
			last = nil
		}
		last = append(last, c)
	}
	if last.width() >= columns {
		return ""
	}
	return last.String()
}
