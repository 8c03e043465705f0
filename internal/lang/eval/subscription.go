package eval

import (
	"context"
	"runtime"
	"weak"
)

// A subscription has the end of a context set the interrupt flag, and is kept
// from one call to the next.
//
// To subscribe costs a tenth of a controller's step, and a host that takes many
// steps mostly passes the same context to each. So when a context comes twice in
// a row, the machine stays subscribed to it. If it ends between two calls, the
// flag is set for nothing, and the next call finds that out as it does for any false alarm.
type subscription struct {
	// done identifies the context of the last outermost call.
	done <-chan struct{}
	// The rest is set once that context has come twice in a row.
	leave       func()
	unsubscribe func() bool
	cleanup     runtime.Cleanup
}

// staySubscribed reports whether the machine has a lasting subscription to ctx,
// which is the context of an outermost call.
func (m *Machine) staySubscribed(ctx context.Context) bool {
	s := &m.subscription
	if ctx.Done() != s.done {
		if s.unsubscribe != nil {
			s.unsubscribe()
			s.cleanup.Stop()
		}
		*s = subscription{done: ctx.Done()}
		return false
	}
	if s.unsubscribe != nil {
		return true
	}
	// A context may live for ever. It must not keep the machine alive, and the
	// subscription must end when the machine is collected.
	machine := weak.Make(m)
	s.unsubscribe = context.AfterFunc(ctx, func() {
		if m := machine.Value(); m != nil {
			m.interrupted.Store(true)
		}
	})
	s.cleanup = runtime.AddCleanup(m, func(unsubscribe func() bool) { unsubscribe() }, s.unsubscribe)
	idle := m.ctx
	s.leave = func() { m.ctx = idle }
	return true
}
