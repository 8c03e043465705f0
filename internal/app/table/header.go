package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	// delimiters are those that a header is tried with, the likeliest first.
	delimiters = ",;\t|"
	// tallestTitle is how many records may stand above the header.
	tallestTitle = 20
)

// A header is a record read as the names of the columns.
type header struct {
	record
	*layout
	delimiter byte
	// fault is what is wrong with the names.
	fault error
}

// isDoubtful reports whether the header could be a title such as "Heat (March)".
func (h *header) isDoubtful() bool {
	return filledWidth(h.cells) == 1 && h.columns[0].claim < byName
}

// A headerSearch goes through the records at the top of a file.
type headerSearch struct {
	table *Table
	lines *lineReader
	// delimiter is 0 until the user or the file has named one.
	delimiter byte
	// taken holds the lines that have been read.
	taken []line
}

// findHeader reads up to the first record that names an input.
func (t *Table) findHeader(lines *lineReader) (*header, error) {
	s := headerSearch{table: t, lines: lines, delimiter: t.options.Delimiter}
	var title []*header
	for len(title) <= tallestTitle {
		h, err := s.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if h.strength() > 0 && !h.isDoubtful() && (filledWidth(h.cells) > 1 || !slices.ContainsFunc(title, namesSomething)) {
			return s.accept(h, title), nil
		}
		if strings.Trim(strings.Join(h.cells, ""), delimiters+`" `) != "" {
			title = append(title, h)
		}
	}
	if i := slices.IndexFunc(title, namesSomething); i >= 0 {
		return s.accept(title[i], title[:i]), nil
	} else if len(title) == 0 {
		return nil, errors.New("the table is empty; it needs a header that names its columns")
	}
	return nil, &lineError{title[0].line, fmt.Errorf("there is no header: neither %s nor a line soon after it names an input; %s; "+
		"if the headings are other words, say which is which with --map HEADING=NAME",
		quote(strings.Join(title[0].cells, string(title[0].delimiter))), t.schema.wanted())}
}

func namesSomething(h *header) bool { return h.strength() > 0 }

// accept puts back what was read after the header.
func (s *headerSearch) accept(h *header, title []*header) *header {
	if len(title) > 0 {
		s.table.log.warn(title[0].line, fmt.Sprintf("the header is line %d, so the text above it is left out", h.line))
	}
	s.lines.putBack(slices.DeleteFunc(s.taken, func(l line) bool { return l.number <= h.lastLine })...)
	return h
}

// next reads a record with the delimiter that gives it the most names.
func (s *headerSearch) next() (*header, error) {
	first, err := s.nextLine()
	if err != nil {
		return nil, err
	}
	candidates := delimiters
	if s.delimiter != 0 {
		candidates = string(s.delimiter)
	}
	var best *header
	for _, delimiter := range []byte(candidates) {
		h := &header{delimiter: delimiter}
		h.begin(first)
		further, err := h.complete(s.lines, first, delimiter)
		if err != nil {
			return nil, err
		}
		s.lines.putBack(further...)
		if h.err != nil {
			h.cells = strings.Split(first.text, string(delimiter))
		}
		h.layout, h.fault = s.table.newLayout(h.cells)
		if h.fault = cmp.Or(h.err, h.fault); best == nil || h.beats(best) {
			best = h
		}
	}
	for range best.lastLine - best.line {
		l, _ := s.lines.read() // It has been put back.
		s.taken = append(s.taken, l)
	}
	return best, nil
}

// beats compares two readings of a record. The wrong delimiter leaves one long
// cell, which can look like a name with a note.
func (h *header) beats(other *header) bool {
	isSound := func(h *header) bool { return h.err == nil }
	if h.strength() != other.strength() {
		return h.strength() > other.strength()
	} else if isSound(h) != isSound(other) {
		return isSound(h)
	}
	return len(other.cells) == 1 && len(h.cells) > 1 && other.columns[0].claim < byLikeness
}

// nextLine passes over blank lines, and heeds Excel's "sep=;".
func (s *headerSearch) nextLine() (line, error) {
	for {
		l, err := s.lines.read()
		if err != nil {
			return l, err
		}
		s.taken = append(s.taken, l)
		named, found := strings.CutPrefix(strings.ToLower(strings.Trim(l.text, `"`)), "sep=")
		switch {
		case found && len(named) == 1 && strings.Contains(delimiters, named):
			s.delimiter = cmp.Or(s.delimiter, named[0])
		case trim(l.text) != "":
			return l, nil
		default:
			s.taken = s.taken[:len(s.taken)-1]
		}
	}
}
