package table

import (
	"context"
	"fmt"
	"io"

	"fuzzyclips/internal/app/table/rowio"
)

// Run evaluates the rows and writes them to out. A row that fails is reported
// and written with empty outputs. If ctx ends, the output stops after a whole row.
func (t *Table) Run(ctx context.Context, out io.Writer) (Summary, error) {
	p := pipeline{table: t, out: out}
	if t.options.ByteOrderMark {
		p.pending = []byte(rowio.ByteOrderMark)
	}
	p.pending = t.format.appendHeader(p.pending)
	p.visit = func(r *Row) error {
		if !t.options.Errors {
			t.reportFailure(r)
		}
		return nil
	}
	err := p.run(ctx)
	return t.summary, err
}

// Each evaluates the rows and passes them to visit in order, until that returns
// an error. It gives their warnings, and leaves their errors to visit, which
// must not keep a row.
func (t *Table) Each(ctx context.Context, visit func(*Row) error) error {
	p := pipeline{table: t, visit: visit}
	return p.run(ctx)
}

func (t *Table) showProgress() {
	if t.options.Progress == nil {
		return
	}
	text := Summary{Rows: t.summary.Rows, Failed: t.summary.Failed, Inconclusive: t.summary.Inconclusive}.String()
	if t.options.Headings.HasExpected {
		text = Summary{Rows: t.summary.Rows}.String() + " of " + t.options.Name
	}
	// The reading is ahead by some batches, which in a short table is all of it.
	if read := t.input.count.Load(); read < t.options.Size {
		text = fmt.Sprintf("%d%%, %s", 100*read/t.options.Size, text)
	}
	t.options.Progress.Show(text)
}
