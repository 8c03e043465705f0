package table

import (
	"errors"
	"io"
	"strings"

	"fuzzyclips/internal/lazy"
)

// tallestRecord bounds the lines that are searched for the end of a record.
const tallestRecord = 1000

var errQuote = errors.New(`a quoted cell does not end in a quote; within one, write " as ""`)

// A record is a row as it was read: the cells of a line of CSV, or of several
// if a quoted cell goes on. In JSON Lines its one cell is the line.
type record struct {
	// It has size bytes, from line to lastLine.
	line, lastLine, size int
	cells                []string
	// notations has an entry for each column of a CSV file.
	notations []notation
	// err is set if the record is malformed. Its one cell is then its first line.
	err error
}

// begin makes r the record that starts with a line, and keeps its memory.
func (r *record) begin(first line) {
	*r = record{line: first.number, lastLine: first.number, size: len(first.text), cells: r.cells[:0], err: first.err}
}

// read takes the next record that has anything in it, or returns [io.EOF].
//
// Unlike encoding/csv, it takes up again at the very next line after a stray
// quote, which would otherwise swallow any number of good rows.
func (r *record) read(lines *lineReader, delimiter byte) error {
	for {
		first, err := lines.readFilled()
		if r.begin(first); err != nil || r.err != nil {
			return err
		}
		if _, err = r.complete(lines, first, delimiter); err != nil || filledWidth(r.cells) > 0 {
			return err
		}
	}
}

// complete splits the first line, and returns the further ones that it has taken.
func (r *record) complete(lines *lineReader, first line, delimiter byte) (further []line, err error) {
	s := splitter{delimiter: delimiter, cells: r.cells}
	for ok := s.add(first); ok && r.size <= longestRow && len(further) < tallestRecord; {
		if !s.open {
			r.cells, r.lastLine = s.cells, first.number+len(further)
			return further, nil
		}
		next, err := lines.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		further, r.size = append(further, next), r.size+len(next.text)
		ok = next.err == nil && s.add(next)
	}
	lines.putBack(further...)
	r.cells, r.err = append(r.cells, first.text), errQuote
	return nil, nil
}

// filledWidth returns the number of cells up to the last that is not blank.
func filledWidth(cells []string) int {
	n := len(cells)
	for n > 0 && trim(cells[n-1]) == "" {
		n--
	}
	return n
}

// A splitter collects the cells of one record, line by line.
type splitter struct {
	delimiter byte
	cells     []string
	// open is set within a quoted cell, of which quoted is the text so far.
	open   bool
	quoted []byte
}

// add takes a line, and reports whether the record can still be well formed.
// A quote is special only at the start of a cell, where spaces may precede it.
func (s *splitter) add(l line) bool {
	text := l.text
	if s.open {
		s.quoted = append(s.quoted, l.before...)
	}
	for {
		if rest, found := strings.CutPrefix(strings.TrimLeft(text, " "), `"`); found && !s.open {
			text, s.open, s.quoted = rest, true, s.quoted[:0]
		}
		wasQuoted, content := s.open, ""
		if wasQuoted {
			if content, text = s.cutQuoted(text); s.open {
				return true
			}
		}
		cell, end := text, strings.IndexByte(text, s.delimiter)
		if end >= 0 {
			cell, text = text[:end], text[end+1:]
		}
		if wasQuoted {
			if trim(cell) != "" {
				return false
			}
			cell = content
		}
		if s.cells = append(s.cells, cell); end < 0 {
			return true
		}
	}
}

// cutQuoted takes text up to the closing quote, and returns the cell and what follows it.
func (s *splitter) cutQuoted(text string) (cell, rest string) {
	for {
		part, rest, found := strings.Cut(text, `"`)
		s.open = !found || strings.HasPrefix(rest, `"`)
		if !s.open && len(s.quoted) == 0 {
			return part, rest
		}
		if s.quoted = append(s.quoted, part...); !s.open {
			return string(s.quoted), rest
		} else if !found {
			return "", ""
		}
		s.quoted, text = append(s.quoted, '"'), rest[1:]
	}
}

// harmless matches what starts with a sign, but cannot be read as arithmetic:
// a dash, or an amount with a unit.
var harmless = lazy.Regexp(`^(-+|[-+][$€£]?[\d.,' \x{a0}\x{202f}]+(%|[°º$€£\pL][\pL/ ]*)?)$`)

// isFormula reports whether a spreadsheet could run a cell.
func isFormula(cell string) bool {
	const starts = "=+-@＝＋－＠"
	visible := trim(cell)
	return strings.IndexAny(cell, "\t\r") == 0 || strings.IndexAny(visible, starts) == 0 && !isNumber(visible) && !harmless().MatchString(visible)
}

// isPlain reports whether a cell is sure to need neither quotes nor a guard.
func isPlain(cell string) bool {
	for i := range len(cell) {
		if b := cell[i]; !isDigit(rune(b)) && b != '.' && (b|0x20 < 'a' || b|0x20 > 'z') && (i == 0 || b != ' ' && b != '-' && b != '_') {
			return false
		}
	}
	return true
}

// appendCell writes a cell so that no spreadsheet takes it for a formula,
// whichever delimiter that splits at.
func appendCell(out []byte, cell string, delimiter byte) []byte {
	if isPlain(cell) || isNumber(cell) && strings.IndexByte(cell, delimiter) < 0 {
		return append(out, cell...)
	}
	if isFormula(cell) {
		cell = "'" + cell
	}
	if !strings.ContainsAny(cell, "\"\r\n"+delimiters) {
		return append(out, cell...)
	}
	return append(append(append(out, '"'), strings.ReplaceAll(cell, `"`, `""`)...), '"')
}

// unguard returns a cell as it was before [appendCell] wrote it in an earlier pass.
func unguard(cell string) string {
	if rest, found := strings.CutPrefix(cell, "'"); found && isFormula(rest) {
		return rest
	}
	return cell
}
