package table

import (
	"errors"
	"io"
	"slices"
)

// How many rows are read ahead for the decimal mark of a file, and for that of a column.
const fileSample, columnSample = 100, 1000

// notations learns from the cells of a CSV file how each column writes numbers.
// It sees the rows in order, so what it knows at a row does not depend on timing.
type notations struct {
	columns []column
	// current is replaced rather than changed, since rows keep it.
	current []notation
	// shown holds the marks of all the columns that the rules take for numbers.
	shown marks
	// presumed is set if the delimiter alone is good evidence for the file's mark.
	presumed bool
	// searched is set for a column once rows have been read ahead for its sake.
	searched []bool
}

func (n *notations) mark() marks { return n.current[0].mark }

// learn takes in a record, and reports whether it has a doubtful number that
// later rows could settle. A pipe is not kept waiting for the sake of 1.234.
func (n *notations) learn(r *record, isPipe bool) (wantsMore bool) {
	for i := range min(len(r.cells), len(n.columns)) {
		if !n.columns[i].known() || n.current[i].declared {
			continue
		}
		shown, doubted := markShownBy(trim(r.cells[i]))
		if shown&^n.current[i].shown != 0 {
			n.note(i, shown)
		}
		if known := n.current[i]; doubted != 0 && known.shown == 0 && !n.searched[i] && (!isPipe || doubted != known.mark || !known.trusted) {
			n.searched[i], wantsMore = true, true
		}
	}
	return wantsMore
}

func (n *notations) note(column int, shown marks) {
	if t := n.columns[column].target; t.variable != nil || t.expects.numeric || !n.presumed {
		n.shown |= shown
	}
	n.setMark(n.mark())
	n.current[column].shown |= shown
}

func (n *notations) setMark(mark marks) {
	n.current = slices.Clone(n.current)
	for i := range n.current {
		n.current[i].mark, n.current[i].trusted = mark, n.shown == mark || n.shown == 0 && n.presumed
	}
}

// findNotations takes the file's mark from the first number that shows one, and
// failing that from the delimiter. Spreadsheets use semicolons where the comma
// is taken, and with commas the output has points whatever the input has.
func (f *csvFile) findNotations(declared byte) error {
	n := &f.notations
	*n = notations{columns: f.columns, searched: make([]bool, len(f.columns)), presumed: f.delimiter != ';'}
	n.current = slices.Repeat([]notation{{declared: declared != 0}}, len(f.columns))
	switch {
	case declared != 0:
		n.setMark(markOf(declared))
		return nil
	case f.delimiter == ';':
		n.setMark(comma)
	default:
		n.setMark(point)
	}
	if f.delimiter == ',' {
		return nil
	}
	err := f.readAhead(fileSample, func() bool { return n.shown != 0 })
	if n.shown == point || n.shown == comma {
		n.setMark(n.shown)
	}
	return err
}

// readAhead learns from the next rows, until there is enough.
func (f *csvFile) readAhead(rows int, enough func() bool) error {
	for size := 0; len(f.ahead) < rows && size < longestRow && !enough(); {
		var r record
		if err := r.read(f.lines, f.delimiter); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		// The row asks for more itself, when its turn comes.
		searched := slices.Clone(f.notations.searched)
		f.notations.learn(&r, f.isPipe)
		f.notations.searched, f.ahead, size = searched, append(f.ahead, r), size+r.size
	}
	return nil
}

// settled reports whether each column that has been in doubt shows its mark.
func (n *notations) settled() bool {
	for i, searched := range n.searched {
		if searched && n.current[i].shown == 0 {
			return false
		}
	}
	return true
}
