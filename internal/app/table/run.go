package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
)

const (
	// window is how many rows for each worker may wait to be written.
	window = 128
	// Output is written when there is flushSize of it, and at least every tick.
	flushSize = 64 << 10
	tick      = 200 * time.Millisecond
)

// A Summary counts the rows that were written.
type Summary struct {
	// Of all the Rows, some Failed, and in some no output was concluded.
	Rows, Failed, Inconclusive int
}

// String gives the counts in words.
func (s Summary) String() string {
	text := diag.Count(s.Rows, "row")
	if s.Failed > 0 {
		text += fmt.Sprintf(", %d failed", s.Failed)
	}
	if s.Inconclusive > 0 {
		text += fmt.Sprintf(", %d without a conclusion", s.Inconclusive)
	}
	return text
}

// A job is a row on its way. The other fields are ready once done is closed.
type job struct {
	row  row
	done chan struct{}

	text      []byte
	concluded bool
	err       error
	warnings  []*clp.Error
	doubts    []string
}

// Run evaluates the rows and writes them to out. A row that fails is reported
// and written with empty outputs. If ctx ends, the output stops after a whole
// row; a read that is waiting for input is then left behind.
func (t *Table) Run(ctx context.Context, out io.Writer) (Summary, error) {
	ctx, stop := context.WithCancel(ctx)
	// Each job goes into both queues: one to be done, and one to keep its place.
	todo, inOrder := make(chan *job, window*t.options.Workers), make(chan *job, window*t.options.Workers)
	readErr := make(chan error, 1)
	go func() {
		defer close(inOrder)
		readErr <- t.feed(ctx, todo, inOrder)
	}()

	var workers sync.WaitGroup
	closeErrs := make([]error, t.options.Workers)
	for i := range t.options.Workers {
		w := t.first
		if i > 0 {
			w = &worker{table: t}
		}
		workers.Go(func() { closeErrs[i] = w.serve(ctx, todo) })
	}

	w := writer{table: t, out: out}
	err := w.writeAll(ctx, inOrder)
	if err == nil {
		err = <-readErr
	}
	stop()
	workers.Wait()
	return w.summary, errors.Join(err, errors.Join(closeErrs...))
}

func (t *Table) feed(ctx context.Context, todo, inOrder chan<- *job) error {
	for {
		r, err := t.file.read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return t.log.locate(disk.Reason(err))
		}
		j := &job{row: r, done: make(chan struct{})}
		for _, queue := range [...]chan<- *job{inOrder, todo} {
			select {
			case queue <- j:
			case <-ctx.Done():
				return context.Cause(ctx)
			}
		}
	}
}

func (w *worker) serve(ctx context.Context, todo <-chan *job) error {
	for {
		select {
		case <-ctx.Done():
			return w.discard()
		case j := <-todo:
			results, err := w.evaluate(ctx, j.row)
			if ctx.Err() != nil {
				return w.discard()
			}
			if err != nil {
				results = make([]result, len(w.table.outputs))
			}
			j.text, j.err, j.warnings, j.doubts = j.row.appendWith(nil, results), err, w.take(), w.doubts
			j.concluded = slices.ContainsFunc(results, func(r result) bool { return r.concluded })
			close(j.done)
		}
	}
}

// A writer puts out whole rows in order.
type writer struct {
	table   *Table
	out     io.Writer
	pending []byte
	summary Summary
}

func (w *writer) writeAll(ctx context.Context, inOrder <-chan *job) error {
	if w.table.options.ByteOrderMark {
		w.pending = []byte(byteOrderMark)
	}
	w.pending = w.table.file.appendHeader(w.pending)
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	defer w.table.log.hideProgress()
	// It waits in turn for the next job and for that to be done.
	var current *job
	for next, done := inOrder, chan struct{}(nil); ; {
		var err error
		select {
		case current = <-next:
			if current == nil {
				return w.flush()
			}
			next, done = nil, current.done
		case <-done:
			next, done = inOrder, nil
			// With nothing more read, whoever feeds the pipe may be waiting for this.
			if w.add(current); len(inOrder) == 0 || len(w.pending) >= flushSize {
				err = w.flush()
			}
		case <-ticker.C:
			err = w.flush()
			w.showProgress()
		case <-ctx.Done():
			return errors.Join(context.Cause(ctx), w.flush())
		}
		if err != nil {
			return err
		}
	}
}

func (w *writer) add(j *job) {
	w.pending = append(w.pending, j.text...)
	w.summary.Rows++
	for _, doubt := range j.doubts {
		if w.table.log.isNew(doubt) {
			w.table.log.warn(j.row.lineNumber(), doubt)
		}
	}
	for _, warning := range j.warnings {
		w.table.log.explain(j.row.lineNumber(), warning)
	}
	if j.err != nil {
		w.summary.Failed++
		w.table.log.fail(j.row.lineNumber(), j.err)
	} else if !j.concluded {
		w.summary.Inconclusive++
	}
}

func (w *writer) flush() error {
	if len(w.pending) == 0 {
		return nil
	}
	_, err := w.out.Write(w.pending)
	if w.pending = w.pending[:0]; err != nil {
		return fmt.Errorf("cannot write the table: %w", disk.Reason(err))
	}
	return nil
}

func (w *writer) showProgress() {
	t := w.table
	if !t.options.Progress {
		return
	}
	text := w.summary.String()
	// The reading is ahead by up to a window, which in a short table is all of it.
	if read := t.input.count.Load(); read < t.options.Size {
		text = fmt.Sprintf("%d%%, %s", 100*read/t.options.Size, text)
	}
	t.log.showProgress(text)
}
