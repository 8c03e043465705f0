package eval

import (
	"context"
	"runtime"
	"weak"
)

// A standby keeps a context wired to the interrupt flag between calls. To wire
// one costs a tenth of a controller's step, and a host that takes many steps
// mostly passes the same context to each. If that ends between two calls, the
// next sees only a false alarm.
type standby struct {
	// done tells the context of the last outermost call.
	done <-chan struct{}
	// The rest is set once that has come twice in a row.
	leave   func()
	disarm  func() bool
	cleanup runtime.Cleanup
}

// standBy reports whether ctx, which is that of an outermost call, is wired.
func (m *Machine) standBy(ctx context.Context) bool {
	s := &m.standby
	switch done := ctx.Done(); {
	case done != s.done:
		if s.disarm != nil {
			s.disarm()
			s.cleanup.Stop()
		}
		*s = standby{done: done}
		return false
	case s.disarm == nil:
		// A context may live for ever, and must keep neither the machine nor this wire.
		machine, idle := weak.Make(m), m.ctx
		s.disarm = context.AfterFunc(ctx, func() {
			if m := machine.Value(); m != nil {
				m.interrupted.Store(true)
			}
		})
		s.cleanup = runtime.AddCleanup(m, func(disarm func() bool) { disarm() }, s.disarm)
		s.leave = func() { m.ctx = idle }
	}
	return true
}
