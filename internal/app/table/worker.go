package table

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/controller"
	"fuzzyclips/internal/app/table/cell"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/lang/budget"
)

// Limits stop a row that runs away before it has filled the memory.
func Limits() clp.Limits { return clp.Limits{Facts: 1_000_000, Matches: 1_000_000} }

var errAsksForInput = errors.New("the rules ask for input, which a table cannot give; put the answer in a column")

// A worker evaluates one row after another in an environment of its own.
type worker struct {
	table *Table
	// env is nil when the next row needs a new one.
	env *clp.Environment
	// isMarked is set once a row has left in env something that a reset does not undo.
	isMarked bool
	// unknown holds the headings for which templates have been added to env.
	unknown []string
	// reports are the diagnostics, and asked the request for input, since takeReports.
	reports []*clp.Error
	asked   bool
	// extra holds the options with which a row is explained.
	extra []clp.Option

	// evaluator is nil unless the table has a controller.
	evaluator *controller.Evaluator
	deadline  *deadline
	// heap is locked for reading by each worker that has a batch. It is nil for the only one.
	heap   *sync.RWMutex
	inputs cell.Inputs
	facts  []clp.Fact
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

// takeReports returns what has been reported, and forgets it.
func (w *worker) takeReports() []*clp.Error {
	reports := w.reports
	w.reports, w.asked = nil, false
	return reports
}

// load makes the environment. The files may hold commands as well as constructs.
func (w *worker) load(ctx context.Context) error {
	o := &w.table.options
	options := []clp.Option{clp.WithInput(w), clp.WithDiagnostics(w.report), clp.WithLimits(Limits()), clp.Quiet()}
	w.env = o.New(append(options, w.extra...)...)
	for _, source := range o.Rules {
		if err := unlessCleanExit(w.env.BatchQuietly(ctx, source)); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(w.reports, func(d *clp.Error) bool { return !d.Warning && !d.Caught }) {
		return errors.New("the rules have errors")
	}
	if o.Loaded != nil {
		o.Loaded(w.env)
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
	w.env, w.unknown = nil, nil
	w.isMarked = false
	return err
}

// prepare makes the worker ready for rows, once the file is open.
func (w *worker) prepare(ctx context.Context) {
	t := w.table
	w.deadline = newDeadline(ctx, t.options.Timeout)
	w.inputs = cell.Inputs{Vocabulary: t.vocabulary, Clamp: t.options.Clamp, WantsUnknown: t.program.SeesAllFacts}
	if t.controller != nil && w.extra == nil {
		w.evaluator = t.controller.NewEvaluator()
	}
}

// evaluate gives a row its results and its outcome.
func (w *worker) evaluate(ctx context.Context, r *Row) {
	r.layout, r.outcome = nil, outcome{}
	if r.Results == nil {
		r.Results = make([]Result, len(w.table.schema.Outputs))
	}
	r.clearResults()
	if r.skipped != nil {
		return
	}
	r.Err = w.answer(ctx, r)
	if r.Err != nil {
		r.clearResults()
	}
	r.diagnostics = w.takeReports()
}

func (w *worker) answer(ctx context.Context, r *Row) error {
	if err := w.readInputs(r); err != nil || w.answerDirectly(r) {
		return err
	}
	err := w.attempt(ctx, r)
	if w.heap != nil && errors.Is(err, budget.ErrExceeded) {
		err = w.attemptAlone(ctx, r)
	}
	if err == nil && r.lacking != nil && w.table.options.Strict {
		return errors.New(lackOf(diag.List(r.lacking)))
	}
	return err
}

func (w *worker) readInputs(r *Row) error {
	if r.record.Err != nil {
		return r.record.Err
	}
	if err := w.table.format.split(r); err != nil {
		return err
	}
	err := w.inputs.Read(r.layout.columns, r.Cells)
	r.clamped, r.warnings = w.inputs.Clamped, w.inputs.Warnings
	return err
}

// attemptAlone waits for the other workers to pause. They all share one heap, so
// a row that was stopped for its memory may only have run beside the culprit.
func (w *worker) attemptAlone(ctx context.Context, r *Row) error {
	w.takeReports()
	w.heap.RUnlock()
	defer w.heap.RLock()
	w.heap.Lock()
	defer w.heap.Unlock()
	return w.attempt(ctx, r)
}

// attempt runs the rules on the inputs within the time allowed.
func (w *worker) attempt(ctx context.Context, r *Row) error {
	if err := w.freshen(ctx); err != nil {
		return err
	}
	w.deadline.begin()
	err := w.infer(w.deadline.ctx, r)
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
	return err
}

// freshen makes sure of an environment on which no earlier row has left a mark.
func (w *worker) freshen(ctx context.Context) error {
	isSame := func(heading string, u cell.Unknown) bool { return heading == u.Heading }
	if w.isMarked || w.unknown != nil && !slices.EqualFunc(w.unknown, w.inputs.Unknown, isSame) {
		if err := w.discard(); err != nil {
			return err
		}
	}
	if w.env != nil {
		return nil
	}
	err := w.load(ctx)
	w.takeReports() // The first load has reported the same.
	if err != nil {
		return errors.Join(err, w.discard())
	}
	return nil
}

func (w *worker) infer(ctx context.Context, r *Row) error {
	r.clearResults()
	r.lacking = nil
	statements, insides := w.statements(ctx), access.Of(w.env)
	before := insides.LastingChanges()
	answers, err := w.env.Infer(ctx, statements...)
	w.isMarked = insides.LastingChanges() != before || w.table.program.ResetRemembers
	if err != nil && answers == nil {
		r.lacking = w.inputs.LackingSlots()
		return advise(err)
	}
	if missing, ok := errors.AsType[*clp.MissingInputsError](err); ok {
		r.lacking = missing.Names
	}
	if exit, ok := errors.AsType[*clp.ExitError](err); ok && exit.Status != 0 {
		return unlessCleanExit(exit)
	}
	for _, i := range r.layout.outputs {
		if err := w.read(&r.Results[i], &w.table.schema.Outputs[i], answers); err != nil {
			return err
		}
	}
	return nil
}

// statements adds to the inputs the columns that have no template. A first
// assertion makes one, unless the heading is a word such as "not", which is no
// fault of the row.
func (w *worker) statements(ctx context.Context) []clp.Statement {
	statements := w.inputs.Statements
	w.unknown = nil
	for _, u := range w.inputs.Unknown {
		w.unknown = append(w.unknown, u.Heading)
		_, _ = w.env.Call(ctx, "set-current-module", clp.Symbol("MAIN"))
		if _, err := w.env.Assert(ctx, clp.Ordered(u.Heading)); err == nil {
			statements = append(statements, clp.Ordered(u.Heading, u.Fields...))
		}
	}
	return statements
}

// advise adds the cure to an error that an input caused before any rule ran.
func advise(err error) error {
	if d, ok := errors.AsType[*clp.Error](err); ok && d.ID == diag.FuzzySetID && !d.Pos.IsValid() && d.Hint == "" {
		d.Hint = "--clamp takes such an input as the nearest limit"
	}
	return err
}
