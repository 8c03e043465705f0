package heading

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fuzzyclips/internal/app/table/rowio"
	"fuzzyclips/internal/app/table/spelling"
)

// mostTitleRows is how many records may stand above the header.
const mostTitleRows = 20

// ErrNoHeader says that no line at the top of a file names an input.
var ErrNoHeader = errors.New("there is no header")

// A Header is a record of CSV, read as the names of the columns.
type Header struct {
	rowio.Record
	*Layout
	Delimiter byte
	// TitleLine is the first line of the text above the header, or 0.
	TitleLine int
	// fault is what is wrong with the names.
	fault error
}

func (h *Header) namesSomething() bool { return h.named() > 0 }

// couldBeTitle reports whether the header could be such as "Heat (March)".
func (h *Header) couldBeTitle() bool { return h.Width() == 1 && h.Columns[0].rank < byName }

// FindHeader reads up to the first record that names an input. The delimiter
// is 0 unless the user has named one.
func (s *Schema) FindHeader(in *rowio.Reader, delimiter byte) (*Header, error) {
	defer in.Keep(false)
	search := headerSearch{s, in, delimiter}
	records, err := search.records()
	if err != nil {
		return nil, err
	}
	if len(records) == 0 {
		return nil, errors.New("the table is empty; it needs a header that names its columns")
	}
	first, h := records[0], records[len(records)-1]
	if !isSureHeader(h, records[:len(records)-1]) {
		i := slices.IndexFunc(records, (*Header).namesSomething)
		if i < 0 {
			in.Rewind(first.Line)
			return nil, &rowio.LineError{Line: first.Line, Err: s.noHeader(first)}
		}
		h = records[i]
	}
	in.Rewind(h.LastLine + 1)
	if h != first {
		h.TitleLine = first.Line
	}
	if err := cmp.Or(h.fault, h.CheckOptions()); err != nil {
		return nil, &rowio.LineError{Line: h.Line, Err: err}
	}
	return h, nil
}

func (s *Schema) noHeader(first *Header) error {
	text := strings.Join(first.Cells, string(first.Delimiter))
	return fmt.Errorf("%w: neither %s nor a line soon after it names an input; %s; "+
		"if the headings are other words, say which is which with --map HEADING=NAME",
		ErrNoHeader, spelling.Quote(text), s.wanted())
}

func isSureHeader(h *Header, above []*Header) bool {
	if !h.namesSomething() || h.couldBeTitle() {
		return false
	}
	return h.Width() > 1 || !slices.ContainsFunc(above, (*Header).namesSomething)
}

// A headerSearch goes through the records at the top of a file.
type headerSearch struct {
	schema *Schema
	in     *rowio.Reader
	// delimiter is 0 until the user or the file has named one.
	delimiter byte
}

// records returns those that have text, up to one that is sure to be the header.
func (s *headerSearch) records() (records []*Header, err error) {
	for len(records) <= mostTitleRows {
		if len(records) == 0 {
			s.in.Keep(true)
		}
		h, err := s.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		isEmpty := strings.Trim(strings.Join(h.Cells, ""), rowio.Delimiters+`" `) == ""
		if isEmpty && !s.in.LineByLine {
			continue
		}
		isLast := s.in.LineByLine || isSureHeader(h, records)
		records = append(records, h)
		if isLast {
			break
		}
	}
	return records, nil
}

// next reads a record with the delimiter that gives it the most names. It heeds Excel's "sep=;".
func (s *headerSearch) next() (best *Header, err error) {
	text, line, err := s.in.Peek()
	for err == nil && namedDelimiter(text) != 0 {
		s.delimiter = cmp.Or(s.delimiter, namedDelimiter(text))
		if _, err = s.read(line, s.delimiter); err == nil {
			text, line, err = s.in.Peek()
		}
	}
	if err != nil {
		return nil, err
	}
	candidates := rowio.Delimiters
	if s.delimiter != 0 {
		candidates = string(s.delimiter)
	}
	for _, delimiter := range []byte(candidates) {
		h, err := s.read(line, delimiter)
		if err != nil {
			return nil, err
		}
		if best == nil || h.isBetterThan(best) {
			best = h
		}
	}
	return s.read(line, best.Delimiter) // The input must go on after this reading of it.
}

func namedDelimiter(line string) byte {
	named, found := strings.CutPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep=")
	if found && len(named) == 1 && strings.ContainsAny(named, rowio.Delimiters) {
		return named[0]
	}
	return 0
}

func (s *headerSearch) read(line int, delimiter byte) (*Header, error) {
	s.in.Rewind(line)
	h := &Header{Delimiter: delimiter}
	records := rowio.CSVReader{Reader: s.in, Delimiter: delimiter}
	if err := records.Read(&h.Record); err != nil {
		return nil, err
	}
	if h.Err != nil {
		h.Cells = strings.Split(strings.Join(h.Cells, ""), string(delimiter))
	}
	h.Layout, h.fault = s.schema.Layout(h.Cells)
	h.fault = cmp.Or(h.Err, h.fault)
	return h, nil
}

// isBetterThan compares two readings of a record. The wrong delimiter leaves one
// long cell, which can look like a name with a note.
func (h *Header) isBetterThan(other *Header) bool {
	switch {
	case h.named() != other.named():
		return h.named() > other.named()
	case (h.Err == nil) != (other.Err == nil):
		return h.Err == nil
	}
	return len(other.Cells) == 1 && len(h.Cells) > 1 && other.Columns[0].rank < byLikeness
}
