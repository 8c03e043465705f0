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
	batchesPerWorker = 4
	// A batch has as many rows as take about batchTime, so that quick rows share
	// the cost of being handed on and slow ones are spread over the workers.
	batchTime      = 2 * time.Millisecond
	mostBatchRows  = 512
	mostBatchBytes = 64 << 10
	// tick is how often output is written and progress shown, at least.
	tick = 100 * time.Millisecond
)

// A batch is some rows on their way. It goes round from the reader to a worker
// and the consumer, and keeps its memory.
type batch struct {
	rows []Row
	size int
	// The rows have been evaluated, and text holds them as they are written, once done has been signalled.
	done chan struct{}
	text []byte
}

// A pipeline evaluates the rows of a table on several goroutines.
type pipeline struct {
	table *Table
	// visit gets the rows in order.
	visit func(*Row) error
	// out, unless it is nil, gets their text, of which pending is still to be written.
	out     io.Writer
	pending []byte

	// A batch goes into both todo, to be done, and inOrder, to keep its place.
	free, todo, inOrder chan *batch
	// filling is the batch that is being read, and batchRows how many rows it should get.
	filling   *batch
	batchRows atomic.Int64
}

// run returns at once if ctx ends. A read that is waiting for input is then left behind.
func (p *pipeline) run(ctx context.Context) error {
	t := p.table
	ctx, stop := context.WithCancel(ctx)
	batches := batchesPerWorker * t.options.Workers
	p.free = make(chan *batch, batches)
	p.todo = make(chan *batch, batches)
	p.inOrder = make(chan *batch, batches)
	for range batches {
		p.free <- &batch{done: make(chan struct{}, 1)}
	}
	readErr := make(chan error, 1)
	t.input.beforeRead = p.send
	go func() {
		defer close(p.inOrder)
		readErr <- p.read(ctx)
	}()

	var workers sync.WaitGroup
	var heap sync.RWMutex
	closeErrs := make([]error, t.options.Workers)
	for i := range t.options.Workers {
		w := t.first
		if i > 0 {
			w = &worker{table: t}
		}
		if t.options.Workers > 1 {
			w.heap = &heap
		}
		workers.Go(func() { closeErrs[i] = p.work(ctx, w) })
	}

	err := p.consume(ctx)
	if err == nil {
		err = <-readErr
	}
	stop()
	workers.Wait()
	return errors.Join(err, errors.Join(closeErrs...))
}

// send never waits, since the channels have room for all the batches.
func (p *pipeline) send() {
	if p.filling != nil {
		p.inOrder <- p.filling
		p.todo <- p.filling
		p.filling = nil
	}
}

func (p *pipeline) read(ctx context.Context) error {
	defer p.send()
	r := new(Row)
	for {
		err := p.table.format.read(r)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return p.table.log.locate(err)
		}
		if p.filling == nil {
			select {
			case p.filling = <-p.free:
				p.filling.rows, p.filling.size = p.filling.rows[:0], 0
			case <-ctx.Done():
				return context.Cause(ctx)
			}
		}
		b, n := p.filling, len(p.filling.rows)
		b.rows = slices.Grow(b.rows, 1)[:n+1]
		b.size += r.record.Size
		// The row that held this place gives its memory to the next.
		b.rows[n], *r = *r, b.rows[n]
		if int64(len(b.rows)) >= p.batchRows.Load() || b.size >= mostBatchBytes {
			p.send()
		}
	}
}

func (p *pipeline) work(ctx context.Context, w *worker) error {
	w.prepare(ctx)
	defer w.deadline.stop()
	for {
		select {
		case <-ctx.Done():
			return w.discard()
		case b := <-p.todo:
			start := time.Now()
			p.evaluate(ctx, w, b)
			if ctx.Err() != nil {
				return w.discard()
			}
			rows := int64(len(b.rows))
			fitting := rows * int64(batchTime) / int64(time.Since(start)+1)
			p.batchRows.Store(min(fitting, 2*max(rows, p.batchRows.Load()), mostBatchRows))
			b.done <- struct{}{}
		}
	}
}

func (p *pipeline) evaluate(ctx context.Context, w *worker, b *batch) {
	if w.heap != nil {
		w.heap.RLock()
		defer w.heap.RUnlock()
	}
	b.text = b.text[:0]
	for i := 0; i < len(b.rows) && ctx.Err() == nil; i++ {
		w.evaluate(ctx, &b.rows[i])
		if p.out != nil {
			b.text = p.table.format.appendRow(b.text, &b.rows[i])
		}
	}
}

// consume waits in turn for the next batch and for that to be done.
func (p *pipeline) consume(ctx context.Context) error {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	defer p.table.options.Progress.Clear()
	var current *batch
	// One of these is always nil, and so is not waited for.
	var done chan struct{}
	next := p.inOrder
	for {
		var err error
		select {
		case current = <-next:
			if current == nil {
				return p.flush()
			}
			next, done = nil, current.done
		case <-done:
			next, done = p.inOrder, nil
			err = p.take(current)
		case <-ticker.C:
			err = p.flush()
			p.table.showProgress()
		case <-ctx.Done():
			return errors.Join(context.Cause(ctx), p.flush())
		}
		if err != nil {
			return err
		}
	}
}

// take passes on the rows of a batch that is done, and frees it.
func (p *pipeline) take(b *batch) error {
	for i := range b.rows {
		p.table.review(&b.rows[i])
		if err := p.visit(&b.rows[i]); err != nil {
			return err
		}
	}
	p.pending = append(p.pending, b.text...)
	p.free <- b
	// With nothing more read, whoever feeds the pipe may be waiting for this.
	if len(p.pending) >= mostBatchBytes || len(p.inOrder) == 0 {
		return p.flush()
	}
	return nil
}

func (p *pipeline) flush() error {
	if len(p.pending) == 0 {
		return nil
	}
	_, err := p.out.Write(p.pending)
	p.pending = p.pending[:0]
	if err != nil {
		return fmt.Errorf("cannot write the table: %w", disk.Reason(err))
	}
	return nil
}
