package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

const (
	// delimiters are those that a header is tried with, the likeliest first.
	delimiters = ",;\t|"
	// tallestTitle is how many lines of text may stand above the header.
	tallestTitle = 20
	// sampleRows is how many rows are searched for a decimal mark.
	sampleRows = 100
)

// A csvFile is a table of delimited text.
type csvFile struct {
	lines     *lineReader
	delimiter byte
	notation  notation
	outputs   []output
	header    record
	// columns has one entry for each cell of the header.
	columns []column
	// sample holds the records that were read ahead.
	sample []record
}

// openCSV reads up to the header, which is the first line that names a template.
func (t *Table) openCSV(lines *lineReader) (*csvFile, error) {
	f := &csvFile{lines: lines, delimiter: t.options.Delimiter, outputs: t.outputs}
	err := f.findHeader(t.schema, t.log)
	if err != nil {
		return nil, err
	}
	if f.columns, err = t.schema.columns(f.header.cells); err != nil {
		return nil, &lineError{f.header.line, err}
	}
	t.review(f.header.line, f.columns)
	f.notation = notation{mark: t.options.Decimal, declared: t.options.Decimal != 0}
	if !f.notation.declared {
		err = f.findDecimalMark()
	}
	return f, err
}

func (f *csvFile) findHeader(s *schema, log *log) error {
	var title []line
	for len(title) <= tallestTitle {
		l, err := f.lines.readFilled()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(l.text, `"`)), "sep="); ok && len(named) == 1 && strings.Contains(delimiters, named) {
			f.delimiter = cmp.Or(f.delimiter, named[0])
			continue
		}
		found, err := f.tryHeader(l, s)
		if found && len(title) > 0 {
			log.warn(title[0].number, fmt.Sprintf("the header is line %d, so the text above it is left out", l.number))
		}
		if found || err != nil {
			return err
		}
		if strings.Trim(l.text, delimiters+`" `) != "" {
			title = append(title, l)
		}
	}
	if len(title) == 0 {
		return errors.New("the table is empty; it needs a header that names its columns")
	}
	return &lineError{title[0].number, fmt.Errorf("there is no header: neither %s nor a line soon after it names a template; %s",
		quote(title[0].text), s.choices())}
}

// tryHeader takes l for the header if some delimiter splits it into the name
// of a template. The one that gives the most such names wins.
func (f *csvFile) tryHeader(l line, s *schema) (found bool, err error) {
	candidates := delimiters
	if f.delimiter != 0 {
		candidates = string(f.delimiter)
	}
	mostNames := 0
	for _, delimiter := range []byte(candidates) {
		split := splitter{delimiter: delimiter}
		split.add(l.text)
		if names := s.count(split.cells); names > mostNames {
			mostNames, f.delimiter = names, delimiter
		}
	}
	if mostNames == 0 {
		return false, nil
	}
	if f.header, err = completeRecord(f.lines, l, f.delimiter); f.header.err != nil {
		err = &lineError{l.number, f.header.err}
	}
	return true, err
}

// findDecimalMark goes by the first number that shows it, and failing that by
// the delimiter. Spreadsheets use semicolons where the comma is taken.
func (f *csvFile) findDecimalMark() error {
	f.notation.mark = '.'
	if f.delimiter == ';' {
		f.notation.mark = ','
	}
	for f.delimiter != ',' && len(f.sample) < sampleRows {
		r, err := readRecord(f.lines, f.delimiter)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		f.sample = append(f.sample, r)
		for i, cell := range r.cells[:min(len(r.cells), len(f.columns))] {
			if mark := markShownBy(trim(cell)); mark != 0 && f.columns[i].known() {
				f.notation.mark = mark
				return nil
			}
		}
	}
	return nil
}

func (f *csvFile) appendHeader(out []byte) []byte {
	names := slices.Clone(f.header.cells)
	for _, o := range f.outputs {
		names = append(names, o.name, o.name+certaintySuffix)
	}
	return f.appendRecord(out, names)
}

func (f *csvFile) appendRecord(out []byte, cells []string) []byte {
	for _, cell := range cells {
		out = append(appendCell(out, cell, f.delimiter), f.delimiter)
	}
	out[len(out)-1] = '\n'
	return out
}

func (f *csvFile) read() (row, error) {
	for {
		var r record
		var err error
		if len(f.sample) > 0 {
			r, f.sample = f.sample[0], f.sample[1:]
		} else if r, err = readRecord(f.lines, f.delimiter); err != nil {
			return nil, err
		}
		// Files that were joined repeat the header.
		if !slices.Equal(r.cells, f.header.cells) {
			return &csvRow{r, f}, nil
		}
	}
}

type csvRow struct {
	record
	file *csvFile
}

func (r *csvRow) lineNumber() int { return r.line }

func (r *csvRow) inputs() ([]input, error) {
	if err := cmp.Or(r.err, r.checkWidth()); err != nil {
		return nil, err
	}
	inputs := make([]input, 0, len(r.file.columns))
	for i, cell := range r.cells[:min(len(r.cells), len(r.file.columns))] {
		c := r.file.columns[i]
		if cell = trim(cell); cell == "" {
			continue
		}
		v, err := c.value(cell, r.file.notation)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, input{c, []clp.Value{v}})
	}
	return inputs, nil
}

// checkWidth lets a row stop short only of columns that the rules do not use.
func (r *csvRow) checkWidth() error {
	columns, width := r.file.columns, len(r.cells)
	if width < len(columns) && slices.ContainsFunc(columns[width:], column.known) {
		return fmt.Errorf("the row has %s, but the header has %d", diag.Count(width, "cell"), len(columns))
	}
	// A header that ends in delimiters has no more columns for that.
	named := filledWidth(r.file.header.cells)
	if width = filledWidth(r.cells); width > named && (width > len(columns) || r.file.delimiter == ',' && isNumber(r.cells[named])) {
		return fmt.Errorf("the row has %d cells, but the header names %d; put a cell in quotes if it holds %q", width, named, r.file.delimiter)
	}
	return nil
}

func (r *csvRow) appendWith(out []byte, results []result) []byte {
	f := r.file
	width := len(f.columns)
	cells := make([]string, width, width+2*len(results))
	copy(cells, r.cells)
	if filled := filledWidth(r.cells); filled > width {
		// Nothing is lost, and the outputs stay in their columns.
		cells[width-1] = strings.Join(r.cells[width-1:filled], string(f.delimiter))
	}
	for _, result := range results {
		if result.concluded {
			cells = append(cells, f.text(result.values), f.notation.format(clp.Float(result.certainty)))
		} else {
			cells = append(cells, "", "")
		}
	}
	return f.appendRecord(out, cells)
}

func (f *csvFile) text(values []clp.Value) string {
	words := make([]string, len(values))
	for i, v := range values {
		if words[i] = plainText(v); v.Kind() == clp.KindFloat {
			words[i] = f.notation.format(v)
		}
	}
	return strings.Join(words, " ")
}
