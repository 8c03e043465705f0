package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fuzzyclips/internal/app/table/cell"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/rowio"
	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/diag"
)

// How many rows are read ahead for the decimal mark of a file, and for that of a column.
const fileSample, columnSample = 100, 1000

var (
	errBlankLine   = errors.New("the line is empty")
	errHeaderAgain = errors.New("the line repeats the header")
)

// A csvFormat is a table of delimited text.
type csvFormat struct {
	table  *Table
	header *heading.Header
	layout *layout
	// used lists the inputs, their certainties and the expected values.
	used    []int
	written []writtenColumn
	// mark is the decimal mark of the output.
	mark numeral.Mark

	// The rest is for the goroutine that reads.
	in     rowio.CSVReader
	survey *numeral.Survey
	ahead  []rowio.Record
}

func (t *Table) openCSV(in *rowio.Reader) (format, error) {
	h, err := t.schema.FindHeader(in, t.options.Delimiter)
	if err != nil {
		return nil, err
	}
	if h.TitleLine > 0 {
		t.log.warn(h.TitleLine, fmt.Sprintf("the header is line %d, so the text above it is left out", h.Line))
	}
	f := &csvFormat{table: t, header: h, layout: t.newLayout(h.Layout), used: h.Used()}
	if err := t.announce(h.Line, f.layout); err != nil {
		return nil, err
	}
	var headings []string
	for _, c := range h.Columns {
		headings = append(headings, c.Heading)
	}
	f.chooseWrittenColumns()
	f.in = rowio.CSVReader{Reader: in, Delimiter: h.Delimiter}
	f.survey = numeral.NewSurvey(headings, h.Delimiter, t.options.Decimal)
	// With commas between the cells, the output has points whatever the input has.
	if h.Delimiter != ',' {
		err = f.readAhead(fileSample, f.survey.HasEvidence)
		f.survey.AdoptShownMark()
	}
	f.mark = f.survey.Mark()
	return f, err
}

func (f *csvFormat) read(r *Row) (err error) {
	if len(f.ahead) > 0 {
		r.record, f.ahead = f.ahead[0], f.ahead[1:]
	} else if err = f.readRecord(&r.record); err != nil {
		return err
	}
	r.skipped = f.reasonToSkip(&r.record)
	isPipe := f.table.options.Size == 0
	for err == nil && f.survey.WantsLookahead(isPipe) {
		err = f.readAhead(len(f.ahead)+columnSample, func() bool { return isPipe && !f.survey.IsWaiting() })
	}
	r.notations, r.notes = f.survey.Decide()
	return err
}

// reasonToSkip is nil for a row. Files that were joined repeat the header.
func (f *csvFormat) reasonToSkip(r *rowio.Record) error {
	switch {
	case r.IsBlank():
		return errBlankLine
	case slices.Equal(r.Cells, f.header.Cells):
		return errHeaderAgain
	}
	return nil
}

// readRecord takes the next that is to be answered, and learns from its numbers.
func (f *csvFormat) readRecord(r *rowio.Record) error {
	err := f.in.Read(r)
	for err == nil && !f.table.options.Errors && f.reasonToSkip(r) != nil {
		err = f.in.Read(r)
	}
	if err != nil || r.Err != nil {
		return err
	}
	for _, i := range f.used {
		c := &f.layout.columns[i]
		if i < len(r.Cells) && !c.IsText() {
			f.survey.Learn(r.Line, i, spelling.Trim(r.Cells[i]), c.WantsNumbers() || !c.IsInput())
		}
	}
	return nil
}

// readAhead learns from the next rows, until there is enough.
func (f *csvFormat) readAhead(rows int, enough func() bool) error {
	for size := 0; len(f.ahead) < rows && size < rowio.LongestRow && !f.in.LineByLine && !enough(); {
		var r rowio.Record
		if err := f.readRecord(&r); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		f.ahead = append(f.ahead, r)
		size += r.Size
	}
	return nil
}

func (f *csvFormat) split(r *Row) error {
	r.layout = f.layout
	if err := f.checkWidth(&r.record); err != nil {
		return err
	}
	if r.Cells == nil {
		r.Cells = make([]cell.Cell, len(f.layout.columns))
	}
	for i := range r.Cells {
		c := cell.Cell{Notation: r.notations[i]}
		if i < len(r.record.Cells) {
			c.Text = spelling.Trim(rowio.Unguard(r.record.Cells[i]))
		}
		if c.Text != "" {
			c.Kind = cell.Plain
		}
		r.Cells[i] = c
	}
	return nil
}

// checkWidth lets a row stop short only of columns that the rules do not use.
func (f *csvFormat) checkWidth(r *rowio.Record) error {
	columns, delimiter := f.header.Columns, f.header.Delimiter
	if n := len(r.Cells); n < len(columns) && slices.ContainsFunc(columns[n:], heading.Column.IsInput) {
		return fmt.Errorf("the row has %s, but the header has %d", diag.Count(n, "cell"), len(columns))
	}
	// A header that ends in delimiters has no more columns for that.
	named, width := f.header.Width(), r.Width()
	if width <= named || width <= len(columns) && (delimiter != ',' || !numeral.IsNumber(r.Cells[named])) {
		return nil
	}
	cure := fmt.Sprintf("put a cell in quotes if it holds %q", delimiter)
	if len(columns) == 1 && delimiter == ',' && numeral.IsNumber(strings.Join(r.Cells, ",")) {
		cure = "if the comma is part of a number, give --delimiter semicolon"
	}
	return fmt.Errorf("the row has %d cells, but the header names %d; %s", width, named, cure)
}
