package table

import (
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/cell"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
	"fuzzyclips/internal/app/table/rowio"
)

// errorHeading is that of the column for the cause of a failure. Plain "error"
// is the input of many a controller.
const errorHeading = "row_error"

// A Row is a record with what became of it. Its memory is used again for a later one.
type Row struct {
	record rowio.Record
	// A row of CSV has a notation for each column, and one of JSON has members.
	notations []numeral.Notation
	members   []rowio.Member
	// notes say how numbers are read from this row on.
	notes []numeral.Warning
	// skipped, if set, says why the line is no row, though it gets an answer.
	skipped error

	layout *layout
	// Cells has one for each column, and Results one for each output.
	Cells   []cell.Cell
	Results []Result
	outcome
}

// An outcome is how a row went, apart from its results.
type outcome struct {
	// Err is set if the row failed.
	Err         error
	clamped     bool
	lacking     []string
	warnings    []cell.Warning
	diagnostics []*clp.Error
}

// Line returns the line at which the row starts.
func (r *Row) Line() int { return r.record.Line }

// Layout says what the Cells stand for, in a row that has not failed.
func (r *Row) Layout() *heading.Layout { return r.layout.Layout }

func (r *Row) clearResults() {
	for i := range r.Results {
		r.Results[i].Conclusions = r.Results[i].Conclusions[:0]
		r.Results[i].hasSeveral = false
	}
}

// cause returns the text for the column of errors, which is empty if there is none.
func (r *Row) cause() string {
	switch {
	case r.skipped != nil:
		return r.skipped.Error()
	case r.Err != nil:
		return firstLine(r.Err)
	}
	return ""
}

// A layout is that of package heading, made ready for rows.
type layout struct {
	*heading.Layout
	columns   []cell.Column
	bareSlots []heading.Column
	// outputs holds the indexes of those that are to be read.
	outputs []int
}

func (t *Table) newLayout(headings *heading.Layout) *layout {
	l := &layout{Layout: headings, columns: cell.Columns(headings), bareSlots: headings.BareSlots()}
	for i := range t.schema.Outputs {
		isExpected := slices.ContainsFunc(l.Expected, func(e heading.Expected) bool { return e.Output == i })
		if isExpected || !t.options.Headings.HasExpected {
			l.outputs = append(l.outputs, i)
		}
	}
	return l
}
