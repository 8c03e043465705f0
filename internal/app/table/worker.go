package table

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/controller"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/budget"
)

// These stop a row that runs away before it has filled the memory.
const mostFacts, mostMatches = 1_000_000, 1_000_000

var errAsksForInput = errors.New("the rules ask for input, which a table cannot give; put the answer in a column")

// A worker evaluates one row after another in an environment of its own.
type worker struct {
	table *Table
	// env is nil when the next row needs a new one.
	env *clp.Environment
	// used is set once a row has run in env.
	used bool
	// reports are the diagnostics, and asked the request for input, since take.
	reports []*clp.Error
	asked   bool
	// extra holds the options with which a row is explained.
	extra []clp.Option

	// evaluator is nil unless the table has a controller.
	evaluator *controller.Evaluator

	codec    codec
	deadline *deadline
	// company is held for reading by each worker that has a batch. It is nil for the only one.
	company *sync.RWMutex
	// inputs and results are those of the last row.
	inputs  *inputs
	results []result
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
	limits := clp.Limits{Facts: mostFacts, Matches: mostMatches}
	options := []clp.Option{clp.WithInput(w), clp.WithDiagnostics(w.report), clp.WithLimits(limits), clp.Quiet()}
	w.env = w.table.options.New(append(options, w.extra...)...)
	for _, source := range w.table.options.Rules {
		if err := unlessCleanExit(w.env.BatchQuietly(ctx, source)); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(w.reports, func(d *clp.Error) bool { return !d.Warning && !d.Caught }) {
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
	w.env, w.used = nil, false
	return err
}

// prepare makes the worker ready for rows, once the file is open.
func (w *worker) prepare(ctx context.Context) {
	t := w.table
	w.codec, w.deadline = t.file.newCodec(), newDeadline(ctx, t.options.Timeout)
	w.inputs, w.results = t.newInputs(), make([]result, len(t.outputs))
	if t.controller != nil && w.extra == nil {
		w.evaluator = t.controller.NewEvaluator()
	}
}

// An outcome is how a row went, apart from its results.
type outcome struct {
	line               int
	err                error
	concluded, clamped bool
	lacking, doubts    []string
	warnings           []*clp.Error
}

func (o *outcome) isNotable() bool {
	return o.err != nil || !o.concluded || o.clamped || len(o.lacking)+len(o.doubts)+len(o.warnings) > 0
}

// evaluate leaves the results of a row in the worker. They are empty if it failed.
func (w *worker) evaluate(ctx context.Context, r *record) outcome {
	o := outcome{line: r.line}
	w.inputs.reset()
	if o.err = w.codec.decode(r, w.inputs); o.err == nil && !w.answerDirectly() {
		o.lacking, o.err = w.attempt(ctx)
	}
	if o.err != nil && w.company != nil && errors.Is(o.err, budget.ErrExceeded) {
		o.lacking, o.err = w.attemptAlone(ctx)
	}
	if o.err == nil && o.lacking != nil && w.table.options.Strict {
		o.err = errors.New(lackOf(diag.List(o.lacking)))
	}
	for i := range w.results {
		w.results[i].concluded = w.results[i].concluded && o.err == nil
		o.concluded = o.concluded || w.results[i].concluded
	}
	o.clamped, o.doubts, o.warnings = w.inputs.clamped, w.inputs.doubts, w.take()
	return o
}

// attemptAlone waits for the other workers to pause. They all share one heap, so
// a row that was stopped for its memory may only have run beside the culprit.
func (w *worker) attemptAlone(ctx context.Context) (lacking []string, err error) {
	w.take()
	w.company.RUnlock()
	defer w.company.RLock()
	w.company.Lock()
	defer w.company.Unlock()
	return w.attempt(ctx)
}

// attempt runs the rules on the inputs within the time allowed, in an
// environment that no earlier row has spoilt.
func (w *worker) attempt(ctx context.Context) (lacking []string, err error) {
	if w.table.volatile && w.used {
		if err := w.discard(); err != nil {
			return nil, err
		}
	}
	if w.env == nil {
		err := w.load(ctx)
		w.take() // The first load has reported the same.
		if err != nil {
			return nil, errors.Join(err, w.discard())
		}
	}
	w.deadline.begin()
	lacking, err = w.infer(w.deadline.ctx)
	expired := w.deadline.end()
	switch {
	case w.asked:
		err = errAsksForInput
	case err != nil && expired:
		err = fmt.Errorf("the rules were still running after %v; if they do not loop, raise --timeout", w.deadline.limit)
	}
	if diag.IsAbort(err) || expired {
		err = errors.Join(err, w.discard())
	}
	return lacking, err
}

func (w *worker) infer(ctx context.Context) (lacking []string, err error) {
	if err := w.tidyObjects(ctx); err != nil {
		return nil, err
	}
	w.used = true
	answers, err := w.env.Infer(ctx, w.statements(ctx)...)
	if err != nil {
		if answers == nil {
			return w.inputs.lackingSlots(), advise(err)
		}
		if missing, ok := errors.AsType[*clp.MissingInputsError](err); ok {
			lacking = missing.Names
		}
		if exit, ok := errors.AsType[*clp.ExitError](err); ok && exit.Status != 0 {
			return lacking, unlessCleanExit(exit)
		}
	}
	for i, o := range w.table.outputs {
		if err := o.read(&w.results[i], w.env, answers); err != nil {
			return lacking, err
		}
	}
	return lacking, nil
}

// tidyObjects restarts the counter that names instances, which a reset leaves
// alone. Rules without objects are spared the making of [initial-object] for
// each row instead, which is a tenth of a quick one.
func (w *worker) tidyObjects(ctx context.Context) (err error) {
	switch {
	case w.table.volatile:
	case w.table.hasObjects:
		_, err = w.env.Call(ctx, "setgen", clp.Int(1))
	case !w.used:
		_, err = w.env.Call(ctx, "undefinstances", clp.Symbol("*"))
	}
	return err
}

// statements adds to the inputs the columns that have no template, which only
// volatile rules can see. A first assertion makes one, unless the heading is a
// word such as "not", which is no fault of the row.
func (w *worker) statements(ctx context.Context) []clp.Statement {
	statements := w.inputs.statements
	for _, o := range w.inputs.others {
		_, _ = w.env.Call(ctx, "set-current-module", clp.Symbol("MAIN"))
		if _, err := w.env.Assert(ctx, clp.Ordered(o.heading)); err == nil {
			statements = append(statements, clp.Ordered(o.heading, o.fields...))
		}
	}
	return statements
}

// advise adds the cure to an error that an input caused before any rule ran.
func advise(err error) error {
	if d, ok := errors.AsType[*clp.Error](err); ok && d.ID == "FUZZYSET1" && !d.Pos.IsValid() && d.Hint == "" {
		d.Hint = "--clamp takes such an input as the nearest limit"
	}
	return err
}
