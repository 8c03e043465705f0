package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/stream/disk"
)

// Explain evaluates only the row at a line. It writes to out what the rules
// print, and then each output with the rules and facts behind it.
func (t *Table) Explain(ctx context.Context, line int, out io.Writer) (summary Summary, err error) {
	if err := t.first.discard(); err != nil {
		return summary, err
	}
	r, err := t.rowAt(ctx, line)
	if err != nil {
		return summary, t.log.locate(disk.Reason(err))
	}
	w := &worker{table: t, extra: []clp.Option{clp.WithExplanations(), clp.WithTimelyOutput(out)}}
	w.prepare(ctx)
	defer w.deadline.stop()
	o := w.evaluate(ctx, r)
	summary.Rows = 1
	summary.add(&o)
	if t.report(&o); o.err == nil && w.env != nil {
		err = w.explain(ctx, out)
	}
	return summary, errors.Join(err, w.discard())
}

func (t *Table) rowAt(ctx context.Context, line int) (*record, error) {
	for r, last := new(record), 0; ctx.Err() == nil; last = r.lastLine {
		switch err := t.file.read(r); {
		case errors.Is(err, io.EOF) && last == 0:
			return nil, errors.New("the table has no rows")
		case errors.Is(err, io.EOF):
			return nil, fmt.Errorf("there is no row at line %d; the last is at line %d", line, last)
		case err != nil:
			return nil, err
		case r.line > line:
			return nil, fmt.Errorf("there is no row at line %d; the next is at line %d", line, r.line)
		case r.lastLine >= line:
			return r, nil
		}
	}
	return nil, context.Cause(ctx)
}

func (w *worker) explain(ctx context.Context, out io.Writer) error {
	for i, o := range w.table.outputs {
		r, text, question := w.results[i], "nothing was concluded about "+o.heading, "why-not"
		if r.concluded {
			text = fmt.Sprintf("%s = %s  CF %.2f", o.heading, strings.Trim(clp.Multifield(r.values...).String(), "()"), r.certainty)
		}
		if len(slices.Collect(w.env.FactsOf(o.template))) > 0 {
			question = "why"
		}
		if _, err := fmt.Fprintln(out, text); err != nil {
			return err
		}
		if _, err := w.env.Call(ctx, question, clp.Symbol(o.template)); err != nil {
			return err
		}
	}
	return nil
}
