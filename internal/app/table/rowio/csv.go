package rowio

import (
	"errors"
	"io"
	"strings"

	"fuzzyclips/internal/app/table/spelling"
)

// Delimiters are those that a file may have, the likeliest first.
const Delimiters = ",;\t|"

var (
	errQuote     = errors.New(`a quoted cell does not end in a quote; within one, write " as ""`)
	errLongQuote = errors.New(`a quoted cell does not end within 1 MiB; if it lacks its closing ", add that`)
	errOpenQuote = errors.New("a quoted cell does not end on its line, as it must when a pipe is answered line by line")
)

// A CSVReader takes records of delimited text from a [Reader].
//
// Unlike encoding/csv, it takes up again at the very next line after a stray
// quote, which would otherwise swallow any number of good rows.
type CSVReader struct {
	*Reader
	Delimiter byte
	// A quoted cell that is open at the end of a line before openUntil is known
	// not to close. That spares searching the same lines for each stray quote.
	openUntil int
}

// Read takes the next record, even a blank or malformed one, or returns [io.EOF].
func (r *CSVReader) Read(record *Record) error {
	first, err := r.read()
	record.begin(first)
	if err != nil || record.Err != nil {
		return err
	}
	s := splitter{delimiter: r.Delimiter, cells: record.Cells}
	switch {
	case !s.add(first), s.open && first.number < r.openUntil:
		record.Err = errQuote
	case s.open && r.LineByLine:
		record.Err = errOpenQuote
	case s.open:
		err = r.readRest(record, &s)
	}
	record.Cells = s.cells
	if record.Err != nil {
		record.Cells = append(record.Cells[:0], first.text)
	}
	return err
}

// readRest takes lines until the record is complete, or puts them back if it cannot be.
func (r *CSVReader) readRest(record *Record, s *splitter) error {
	var further []line
	for size := record.Size; record.Err == nil; {
		next, err := r.read()
		if errors.Is(err, io.EOF) {
			record.Err = errQuote
			break
		} else if err != nil {
			return err
		}
		further = append(further, next)
		size += len(next.before) + len(next.text)
		switch {
		case next.err != nil || size > LongestRow:
			record.Err = errLongQuote
		case !s.add(next):
			record.Err = errQuote
		case !s.open:
			record.LastLine, record.Size = next.number, size
			return nil
		}
	}
	r.putBack(further...)
	r.openUntil = record.Line + len(further)
	return nil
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
			text = rest
			s.open, s.quoted = true, s.quoted[:0]
		}
		wasQuoted, content := s.open, ""
		if wasQuoted {
			content, text = s.cutQuoted(text)
		}
		if s.open {
			return true
		}
		cell, end := text, strings.IndexByte(text, s.delimiter)
		if end >= 0 {
			cell, text = text[:end], text[end+1:]
		}
		if wasQuoted {
			if spelling.Trim(cell) != "" {
				return false
			}
			cell = content
		}
		s.cells = append(s.cells, cell)
		if end < 0 {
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
		s.quoted = append(s.quoted, part...)
		switch {
		case !s.open:
			return string(s.quoted), rest
		case !found:
			return "", ""
		}
		s.quoted, text = append(s.quoted, '"'), rest[1:]
	}
}
