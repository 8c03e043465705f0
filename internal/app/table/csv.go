package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

// A csvFile is a table of delimited text.
type csvFile struct {
	*header
	// mark is the decimal mark of the output.
	mark marks
	// written lists the columns of the output.
	written []written

	// The rest is for the goroutine that reads.
	lines     *lineReader
	isPipe    bool
	notations notations
	ahead     []record
}

// A written column is a copy of one that was read, or else a part of a result.
type written struct {
	heading string
	// output is -1 for a copy.
	output      int
	isCertainty bool
}

func (t *Table) openCSV(lines *lineReader) (*csvFile, error) {
	h, err := t.findHeader(lines)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(h.fault, h.checkMap(t.mapped)); err != nil {
		return nil, &lineError{h.line, err}
	}
	t.announce(h.line, h.layout)
	f := &csvFile{header: h, lines: lines, isPipe: t.options.Size == 0}
	for _, heading := range h.cells {
		f.written = append(f.written, written{heading: heading, output: -1})
	}
	for i, o := range t.outputs {
		value, certainty := h.earlier(o.heading)
		if value < 0 {
			value, certainty, f.written = len(f.written), len(f.written)+1, append(f.written, written{}, written{})
		}
		f.written[value], f.written[certainty] = written{o.heading, i, false}, written{o.heading + certaintySuffix, i, true}
	}
	err = f.findNotations(t.options.Decimal)
	f.mark = f.notations.mark()
	return f, err
}

func (f *csvFile) appendHeader(out []byte) []byte {
	for _, w := range f.written {
		out = append(appendCell(out, w.heading, f.delimiter), f.delimiter)
	}
	out[len(out)-1] = '\n'
	return out
}

func (f *csvFile) read(r *record) error {
	for {
		if len(f.ahead) > 0 {
			*r, f.ahead = f.ahead[0], f.ahead[1:]
		} else if err := r.read(f.lines, f.delimiter); err != nil {
			return err
		}
		// Files that were joined repeat the header.
		if slices.Equal(r.cells, f.cells) {
			continue
		}
		var err error
		if f.notations.learn(r, f.isPipe) {
			err = f.readAhead(columnSample, f.notations.settled)
		}
		r.notations = f.notations.current
		return err
	}
}

// newCodec returns f itself, which workers only read.
func (f *csvFile) newCodec() codec { return f }

func (f *csvFile) decode(r *record, in *inputs) error {
	if r.err != nil {
		return r.err
	}
	if err := f.checkWidth(r); err != nil {
		return err
	}
	for i := range min(len(r.cells), len(f.columns)) {
		c := &f.columns[i]
		if !in.wants(c) {
			continue
		}
		if text := trim(unguard(r.cells[i])); text != "" {
			if err := in.addCell(c, cell{text: text, notation: r.notations[i]}); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkWidth lets a row stop short only of columns that the rules do not use.
func (f *csvFile) checkWidth(r *record) error {
	if width := len(r.cells); width < len(f.columns) && slices.ContainsFunc(f.columns[width:], column.known) {
		return fmt.Errorf("the row has %s, but the header has %d", diag.Count(width, "cell"), len(f.columns))
	}
	// A header that ends in delimiters has no more columns for that.
	named, width := filledWidth(f.cells), filledWidth(r.cells)
	switch {
	case width <= named || width <= len(f.columns) && (f.delimiter != ',' || !isNumber(r.cells[named])):
		return nil
	case len(f.columns) == 1 && f.delimiter == ',' && isNumber(strings.Join(r.cells, ",")):
		return fmt.Errorf("the row has %d cells, but the header names 1; if the comma is part of a number, give --delimiter semicolon", width)
	}
	return fmt.Errorf("the row has %d cells, but the header names %d; put a cell in quotes if it holds %q", width, named, f.delimiter)
}

func (f *csvFile) appendRow(out []byte, r *record, results []result) []byte {
	for i := range f.written {
		switch w := &f.written[i]; {
		case w.output >= 0:
			out = f.appendResult(out, &results[w.output], w.isCertainty)
		case i == len(f.columns)-1 && filledWidth(r.cells) > len(f.columns):
			// Nothing is lost, and the outputs stay in their columns.
			out = appendCell(out, strings.Join(r.cells[i:filledWidth(r.cells)], string(f.delimiter)), f.delimiter)
		case i < len(r.cells):
			out = appendCell(out, r.cells[i], f.delimiter)
		}
		out = append(out, f.delimiter)
	}
	out[len(out)-1] = '\n'
	return out
}

func (f *csvFile) appendResult(out []byte, r *result, isCertainty bool) []byte {
	switch {
	case !r.concluded:
		return out
	case isCertainty:
		return f.appendFloat(out, r.certainty)
	case len(r.values) == 1 && r.values[0].Kind() == clp.KindFloat:
		return f.appendFloat(out, r.values[0].Float())
	}
	words := make([]string, len(r.values))
	for i, v := range r.values {
		if words[i] = plainText(v); v.Kind() == clp.KindFloat {
			words[i] = string(appendNumber(nil, v.Float(), f.mark))
		}
	}
	return appendCell(out, strings.Join(words, " "), f.delimiter)
}

func (f *csvFile) appendFloat(out []byte, x float64) []byte {
	if f.mark == comma && f.delimiter == ',' {
		return appendCell(out, string(appendNumber(nil, x, f.mark)), f.delimiter)
	}
	return appendNumber(out, x, f.mark)
}
