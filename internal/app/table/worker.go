package table

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

// These stop a row that runs away before it has filled the memory.
const mostFacts, mostMatches = 1_000_000, 1_000_000

var errAsksForInput = errors.New("the rules ask for input, which a table cannot give; put the answer in a column")

// A worker evaluates one row after another in an environment of its own.
type worker struct {
	table *Table
	// env is nil when the next row needs a new one.
	env *clp.Environment
	// reports are the diagnostics, and asked the request for input, since take.
	reports []*clp.Error
	asked   bool
	// doubts are warnings about the cells of the last row.
	doubts []string
}

// ReadLine refuses, since standard input may be the table itself.
func (w *worker) ReadLine(context.Context) (string, error) {
	w.asked = true
	return "", errAsksForInput
}

func (w *worker) report(d *clp.Error) {
	if len(w.reports) < mostReports {
		w.reports = append(w.reports, d)
	}
}

// take returns what has been reported, and forgets it.
func (w *worker) take() (reports []*clp.Error) {
	reports, w.reports, w.asked = w.reports, nil, false
	return reports
}

// load makes the environment. The files may hold commands as well as constructs.
func (w *worker) load(ctx context.Context) error {
	limits := clp.DefaultLimits()
	limits.Facts, limits.Matches = mostFacts, mostMatches
	w.env = w.table.options.New(clp.WithInput(w), clp.WithDiagnostics(w.report), clp.WithLimits(limits), clp.Quiet())
	for _, source := range w.table.options.Rules {
		if err := unlessCleanExit(w.env.BatchQuietly(ctx, source)); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(w.reports, func(d *clp.Error) bool { return !d.Warning }) {
		return errors.New("the rules have errors")
	}
	return nil
}

func unlessCleanExit(err error) error {
	exit, ok := errors.AsType[*clp.ExitError](err)
	switch {
	case !ok:
		return err
	case exit.Status != 0:
		return fmt.Errorf("the rules called (exit %d)", exit.Status)
	}
	return nil
}

func (w *worker) discard() (err error) {
	if w.env != nil {
		err = w.env.Close()
	}
	w.env = nil
	return err
}

// evaluate returns the results for a row, or the reason why it has none.
func (w *worker) evaluate(ctx context.Context, r row) ([]result, error) {
	w.doubts = nil
	inputs, err := r.inputs()
	if err != nil {
		return nil, err
	}
	for _, in := range inputs {
		if in.known() {
			w.doubts = append(w.doubts, w.table.words.adapt(in)...)
		}
	}
	if w.env == nil {
		err := w.load(ctx)
		w.take() // The first load has reported the same.
		if err != nil {
			return nil, errors.Join(err, w.discard())
		}
	}
	limit := w.table.options.Timeout
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	results, err := w.infer(ctx, inputs)
	switch {
	case w.asked:
		err = errAsksForInput
	case err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded):
		err = fmt.Errorf("the rules were still running after %v; if they do not loop, raise --timeout", limit)
	}
	if w.table.volatile || diag.IsAbort(err) || ctx.Err() != nil {
		err = errors.Join(err, w.discard())
	}
	return results, err
}

func (w *worker) infer(ctx context.Context, inputs []input) ([]result, error) {
	if !w.table.volatile {
		// Instances that are made without a name draw on this counter.
		if _, err := w.env.Call(context.Background(), "setgen", clp.Int(1)); err != nil {
			return nil, err
		}
	}
	if err := w.env.Reset(ctx); err != nil {
		return nil, err
	}
	for _, in := range inputs {
		if err := w.assert(ctx, in); err != nil {
			return nil, err
		}
	}
	if _, err := w.env.Run(ctx, clp.NoLimit); unlessCleanExit(err) != nil {
		return nil, unlessCleanExit(err)
	}
	results := make([]result, len(w.table.outputs))
	for i, o := range w.table.outputs {
		var err error
		if results[i], err = o.read(w.env); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (w *worker) assert(ctx context.Context, in input) (err error) {
	switch {
	case in.fuzzy:
		err = w.env.SetInput(ctx, in.template, in.fields[0].Float())
	case in.known():
		_, err = w.env.Assert(ctx, clp.Ordered(in.template, in.fields...))
	case w.table.volatile && in.name != "":
		// Only such rules can see a fact that they have no template for. A
		// heading such as "not" cannot start a fact, and is no fault of the row.
		_, _ = w.env.Assert(ctx, clp.Ordered(in.name, in.fields...))
	}
	return err
}
