package table

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/cell"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/rowio"
)

// A writtenColumn is a column of the output.
type writtenColumn struct {
	heading string
	content content
	// output is the index of the one whose value or certainty it holds.
	output int
}

type content uint8

const (
	copied content = iota
	value
	certainty
	cause
)

// chooseWrittenColumns puts the outputs where an earlier pass did, or else at the end.
func (f *csvFormat) chooseWrittenColumns() {
	for _, text := range f.header.Cells {
		f.written = append(f.written, writtenColumn{heading: text})
	}
	place := func(at int, column writtenColumn) {
		if at < 0 {
			f.written = append(f.written, column)
		} else {
			f.written[at] = column
		}
	}
	for i, o := range f.table.schema.Outputs {
		valueAt, certaintyAt := f.header.Earlier(o.Heading)
		for j, c := range f.header.Columns {
			if c.Heading == o.Heading && j != valueAt && !c.IsInput() {
				f.written[j].heading = o.Heading + heading.ExpectedSuffix
			}
		}
		place(valueAt, writtenColumn{o.Heading, value, i})
		place(certaintyAt, writtenColumn{o.Heading + heading.CertaintySuffix, certainty, i})
	}
	if f.table.options.Errors {
		place(slices.Index(f.header.Cells, errorHeading), writtenColumn{heading: errorHeading, content: cause})
	}
}

func (f *csvFormat) appendHeader(out []byte) []byte {
	for _, w := range f.written {
		out = append(f.appendCell(out, w.heading), f.header.Delimiter)
	}
	out[len(out)-1] = '\n'
	return out
}

func (f *csvFormat) appendRow(out []byte, r *Row) []byte {
	cells, last := r.record.Cells, len(f.header.Columns)-1
	for i, w := range f.written {
		switch {
		case w.content == cause:
			out = f.appendCell(out, r.cause())
		case w.content != copied:
			out = f.appendResult(out, r.Results[w.output].Conclusions, w.content)
		case i == last && r.record.Width() > last+1:
			// Nothing is lost, and the outputs stay in their columns.
			out = f.appendCell(out, strings.Join(cells[i:r.record.Width()], string(f.header.Delimiter)))
		case i < len(cells):
			out = f.appendCell(out, cells[i])
		}
		out = append(out, f.header.Delimiter)
	}
	out[len(out)-1] = '\n'
	return out
}

func (f *csvFormat) appendCell(out []byte, text string) []byte {
	return rowio.AppendCell(out, text, f.header.Delimiter)
}

func (f *csvFormat) appendResult(out []byte, conclusions []Conclusion, part content) []byte {
	start := len(out)
	mayNeedQuotes := len(conclusions) > 1 || byte(f.mark) == f.header.Delimiter
	for i, c := range conclusions {
		if i > 0 {
			out = append(out, cell.Separator...)
		}
		if part == certainty {
			out = numeral.Append(out, c.Certainty, f.mark)
			continue
		}
		for j, v := range c.Fields {
			if j > 0 {
				out = append(out, ' ')
			}
			if v.Kind() == clp.KindFloat {
				out = numeral.Append(out, v.Float(), f.mark)
			} else {
				out = append(out, PlainText(v)...)
			}
			mayNeedQuotes = mayNeedQuotes || j > 0 || v.Kind() != clp.KindFloat
		}
	}
	if mayNeedQuotes {
		return f.appendCell(out[:start], string(out[start:]))
	}
	return out
}
