package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"fuzzyclips/internal/stream/disk"
)

const (
	// batchesEach is how many batches there are for each worker.
	batchesEach = 4
	// A batch has as many rows as take about batchTime, so that quick rows share
	// the cost of being handed on and slow ones are spread over the workers.
	batchTime                  = 2 * time.Millisecond
	mostBatchRows, mostBatched = 512, 64 << 10
	// Output is written when there is flushSize of it, and at least every tick.
	flushSize = 64 << 10
	tick      = 100 * time.Millisecond
)

// A batch is some rows on their way. It goes round from the feeder to a worker
// and the writer, and keeps its memory.
type batch struct {
	rows []record
	size int
	// The rest is ready once done has been signalled.
	done chan struct{}
	text []byte
	// notable holds the outcomes that have something to count or report.
	notable []outcome
}

// A circuit is the way that batches take.
type circuit struct {
	// A batch goes into both todo, to be done, and inOrder, to keep its place.
	free, todo, inOrder chan *batch
	// batchRows is how many rows the next should have.
	batchRows atomic.Int64
}

// Run evaluates the rows and writes them to out. A row that fails is reported
// and written with empty outputs. If ctx ends, the output stops after a whole
// row; a read that is waiting for input is then left behind.
func (t *Table) Run(ctx context.Context, out io.Writer) (Summary, error) {
	ctx, stop := context.WithCancel(ctx)
	batches := batchesEach * t.options.Workers
	c := &circuit{free: make(chan *batch, batches), todo: make(chan *batch, batches), inOrder: make(chan *batch, batches)}
	for range batches {
		c.free <- &batch{done: make(chan struct{}, 1)}
	}
	readErr := make(chan error, 1)
	t.input.feeder = &feeder{circuit: c}
	go func() {
		defer close(c.inOrder)
		readErr <- t.feed(ctx, t.input.feeder)
	}()

	var workers sync.WaitGroup
	var company sync.RWMutex
	closeErrs := make([]error, t.options.Workers)
	for i := range t.options.Workers {
		w := t.first
		if i > 0 {
			w = &worker{table: t}
		}
		if t.options.Workers > 1 {
			w.company = &company
		}
		workers.Go(func() { closeErrs[i] = w.serve(ctx, c) })
	}

	w := writer{table: t, out: out}
	err := w.writeAll(ctx, c)
	if err == nil {
		err = <-readErr
	}
	stop()
	workers.Wait()
	return w.summary, errors.Join(err, errors.Join(closeErrs...))
}

// A feeder fills batches.
type feeder struct {
	*circuit
	current *batch
}

// send never waits, since the channels have room for all the batches.
func (f *feeder) send() {
	if f.current != nil {
		f.inOrder <- f.current
		f.todo <- f.current
		f.current = nil
	}
}

func (t *Table) feed(ctx context.Context, f *feeder) error {
	defer f.send()
	for r := new(record); ; {
		if err := t.file.read(r); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return t.log.locate(disk.Reason(err))
		}
		if f.current == nil {
			select {
			case f.current = <-f.free:
				f.current.rows, f.current.size = f.current.rows[:0], 0
			case <-ctx.Done():
				return context.Cause(ctx)
			}
		}
		b, n := f.current, len(f.current.rows)
		b.rows, b.size = slices.Grow(b.rows, 1)[:n+1], b.size+r.size
		// The record that held this place gives its memory to the next.
		b.rows[n], *r = *r, b.rows[n]
		if int64(len(b.rows)) >= f.batchRows.Load() || b.size >= mostBatched {
			f.send()
		}
	}
}

func (w *worker) serve(ctx context.Context, c *circuit) error {
	w.prepare(ctx)
	defer w.deadline.stop()
	for {
		select {
		case <-ctx.Done():
			return w.discard()
		case b := <-c.todo:
			start := time.Now()
			if w.do(ctx, b); ctx.Err() != nil {
				return w.discard()
			}
			rows := int64(len(b.rows))
			c.batchRows.Store(min(rows*int64(batchTime)/int64(time.Since(start)+1), 2*max(rows, c.batchRows.Load()), mostBatchRows))
			b.done <- struct{}{}
		}
	}
}

func (w *worker) do(ctx context.Context, b *batch) {
	if w.company != nil {
		w.company.RLock()
		defer w.company.RUnlock()
	}
	b.text, b.notable = b.text[:0], b.notable[:0]
	for i := 0; i < len(b.rows) && ctx.Err() == nil; i++ {
		if o := w.evaluate(ctx, &b.rows[i]); o.isNotable() {
			b.notable = append(b.notable, o)
		}
		b.text = w.codec.appendRow(b.text, &b.rows[i], w.results)
	}
}

// A writer puts out whole rows in order.
type writer struct {
	table   *Table
	out     io.Writer
	pending []byte
	summary Summary
}

func (w *writer) writeAll(ctx context.Context, c *circuit) error {
	if w.table.options.ByteOrderMark {
		w.pending = []byte(byteOrderMark)
	}
	w.pending = w.table.file.appendHeader(w.pending)
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	defer w.table.log.hideProgress()
	// It waits in turn for the next batch and for that to be done.
	var current *batch
	for next, done := c.inOrder, chan struct{}(nil); ; {
		var err error
		select {
		case current = <-next:
			if current == nil {
				return w.flush()
			}
			next, done = nil, current.done
		case <-done:
			next, done = c.inOrder, nil
			w.add(current)
			c.free <- current
			// With nothing more read, whoever feeds the pipe may be waiting for this.
			if len(c.inOrder) == 0 || len(w.pending) >= flushSize {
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

func (w *writer) add(b *batch) {
	w.pending = append(w.pending, b.text...)
	w.summary.Rows += len(b.rows)
	for i := range b.notable {
		w.summary.add(&b.notable[i])
		w.table.report(&b.notable[i])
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
	text := Summary{Rows: w.summary.Rows, Failed: w.summary.Failed, Inconclusive: w.summary.Inconclusive}.String()
	// The reading is ahead by some batches, which in a short table is all of it.
	if read := t.input.count.Load(); read < t.options.Size {
		text = fmt.Sprintf("%d%%, %s", 100*read/t.options.Size, text)
	}
	t.log.showProgress(text)
}
