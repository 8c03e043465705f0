package eval

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/budget"
)

// Context returns the context under which code is running.
func (m *Machine) Context() context.Context { return m.ctx }

// Under makes the end of ctx, or of the memory, interrupt the machine until
// leave is called.
func (m *Machine) Under(ctx context.Context) (leave func()) {
	leaveContext := m.underContext(ctx)
	if m.budget == nil {
		return leaveContext
	}
	m.budget.Begin()
	return func() {
		leaveContext()
		if m.budget.End() {
			m.exhausted = false
		}
	}
}

func (m *Machine) underContext(ctx context.Context) (leave func()) {
	outer := m.ctx
	if ctx.Done() == nil || ctx == outer {
		return func() {}
	}
	if outer.Done() == nil && !m.Plain && m.staySubscribed(ctx) {
		m.adopt(ctx)
		return m.subscription.leave
	}
	ctx, unlink := either(ctx, outer)
	raised := make(chan struct{})
	unsubscribe := context.AfterFunc(ctx, func() {
		m.interrupted.Store(true)
		close(raised)
	})
	m.adopt(ctx)
	return func() {
		if !unsubscribe() {
			<-raised
		}
		unlink()
		m.adopt(outer)
	}
}

func (m *Machine) adopt(ctx context.Context) {
	m.ctx = ctx
	if ctx.Err() != nil {
		m.interrupted.Store(true)
	}
}

// either returns a context that ends with inner or outer, as a call from within
// a host function needs.
func either(inner, outer context.Context) (both context.Context, unlink func()) {
	if outer.Done() == nil {
		return inner, func() {}
	}
	both, cancel := context.WithCancelCause(inner)
	stop := context.AfterFunc(outer, func() { cancel(context.Cause(outer)) })
	return both, func() {
		stop()
		cancel(nil)
	}
}

// Interrupted returns the flag that Poll reads, for loops outside this package
// that cannot afford a call. It is only a reason to ask [Machine.Interruption].
func (m *Machine) Interrupted() *atomic.Bool { return &m.interrupted }

// Poll returns an error if the machine has been interrupted. Every loop of
// unbounded length calls it.
func (m *Machine) Poll() error {
	if m.interrupted.Load() {
		return m.Interruption()
	}
	return nil
}

// Interruption returns the error for work that must stop because the context
// has ended or the memory is used up. After a false alarm it returns nil.
func (m *Machine) Interruption() error {
	if !m.mustStop() {
		m.interrupted.Store(false)
		m.exhausted = m.budget != nil && m.budget.Exceeded()
	}
	if !m.mustStop() {
		return nil
	}
	m.interrupted.Store(true)
	if m.ctx.Err() == nil {
		return diag.Limit("the program needs more memory than the limit of %s", inUnits(m.budget.Limit())).
			WithCause(budget.ErrExceeded)
	}
	d := diag.New(diag.InterruptID, "interrupted")
	cause := context.Cause(m.ctx)
	if cause != nil && !errors.Is(cause, context.Canceled) {
		d.Message += ": " + cause.Error()
	}
	return d.WithCause(errors.Join(m.ctx.Err(), cause))
}

func (m *Machine) mustStop() bool { return m.exhausted || m.ctx.Err() != nil }

// EndCommand is [Machine.Recover] for the error of a whole command. Running out
// of memory stops all that a command has started, but not the next command.
func (m *Machine) EndCommand(err error) error {
	if err == nil {
		err = m.Poll()
	}
	if m.cost == 0 {
		m.exhausted = false
	}
	if err = m.Recover(err); err == nil && m.mustStop() {
		return m.Interruption()
	}
	return err
}

func inUnits(bytes int64) string {
	if bytes < 1<<30 {
		return fmt.Sprintf("%.4g MiB", float64(bytes)/(1<<20))
	}
	return fmt.Sprintf("%.3g GiB", float64(bytes)/(1<<30))
}
