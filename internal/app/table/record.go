package table

import (
	"errors"
	"io"
	"strings"
)

// tallestRecord bounds the lines that are searched for a closing quote.
const tallestRecord = 1000

var errQuote = errors.New(`a quoted cell does not end in a quote; within one, write " as ""`)

// A record is the cells of a line of CSV, or of several if a quoted cell goes on.
type record struct {
	line  int
	cells []string
	// err is set if the record is malformed. Its one cell is then its first line.
	err error
}

// readRecord returns the next record that has anything in it, or [io.EOF].
//
// Unlike encoding/csv, it takes up again at the very next line after a stray
// quote, which would otherwise swallow any number of good rows.
func readRecord(lines *lineReader, delimiter byte) (record, error) {
	for {
		first, err := lines.readFilled()
		if err != nil || first.err != nil {
			return record{line: first.number, err: first.err}, err
		}
		r, err := completeRecord(lines, first, delimiter)
		if err != nil || filledWidth(r.cells) > 0 {
			return r, err
		}
	}
}

func completeRecord(lines *lineReader, first line, delimiter byte) (record, error) {
	s := splitter{delimiter: delimiter}
	var further []line
	for size, ok := 0, s.add(first.text); ok && size <= longestRow && len(further) < tallestRecord; {
		if !s.open {
			return record{line: first.number, cells: s.cells}, nil
		}
		next, err := lines.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return record{}, err
		}
		further, size = append(further, next), size+len(next.text)
		ok = next.err == nil && s.add(next.text)
	}
	lines.putBack(further...)
	return record{line: first.number, cells: []string{first.text}, err: errQuote}, nil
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
func (s *splitter) add(text string) bool {
	for more := true; more; {
		if rest, found := strings.CutPrefix(strings.TrimLeft(text, " "), `"`); found && !s.open {
			text, s.open, s.quoted = rest, true, s.quoted[:0]
		}
		wasQuoted := s.open
		if wasQuoted {
			if text = s.addQuoted(text); s.open {
				return true
			}
		}
		var cell string
		cell, text, more = strings.Cut(text, string(s.delimiter))
		if wasQuoted {
			if trim(cell) != "" {
				return false
			}
			cell = string(s.quoted)
		}
		s.cells = append(s.cells, cell)
	}
	return true
}

// addQuoted takes text up to the closing quote, and returns what follows that.
func (s *splitter) addQuoted(text string) string {
	for {
		part, rest, found := strings.Cut(text, `"`)
		s.quoted = append(s.quoted, part...)
		switch {
		case !found:
			s.quoted = append(s.quoted, '\n')
			return ""
		case !strings.HasPrefix(rest, `"`):
			s.open = false
			return rest
		}
		s.quoted, text = append(s.quoted, '"'), rest[1:]
	}
}

// appendCell writes a cell so that no spreadsheet takes it for a formula,
// whichever delimiter that splits at.
func appendCell(out []byte, cell string, delimiter byte) []byte {
	const formulaStarts = "=+-@＝＋－＠"
	visible := trim(cell)
	if isNumber(visible) && !strings.ContainsAny(cell, "\t\r\n") && strings.IndexByte(cell, delimiter) < 0 {
		return append(out, cell...)
	}
	if strings.IndexAny(visible, formulaStarts) == 0 && !isNumber(visible) || strings.IndexAny(cell, "\t\r") == 0 {
		cell = "'" + cell
	}
	if !strings.ContainsAny(cell, "\"\r\n"+delimiters) {
		return append(out, cell...)
	}
	return append(append(append(out, '"'), strings.ReplaceAll(cell, `"`, `""`)...), '"')
}
