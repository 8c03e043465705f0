package table

import (
	"context"
	"time"
)

// A deadline bounds the time of one row after another. A context for each would
// cost more than a quick row does, so one serves until it expires.
type deadline struct {
	limit  time.Duration
	parent context.Context
	// ctx ends when a row has taken too long, unless the limit is 0.
	ctx    context.Context
	cancel context.CancelFunc
	timer  *time.Timer
}

func newDeadline(parent context.Context, limit time.Duration) *deadline {
	d := &deadline{limit: limit, parent: parent}
	d.renew()
	return d
}

func (d *deadline) renew() {
	d.ctx, d.cancel = context.WithCancel(d.parent)
	d.timer = nil
}

// begin starts the time for a row.
func (d *deadline) begin() {
	switch {
	case d.timer != nil:
		d.timer.Reset(d.limit)
	case d.limit > 0:
		d.timer = time.AfterFunc(d.limit, d.cancel)
	}
}

// end reports whether the time ran out.
func (d *deadline) end() (expired bool) {
	expired = d.timer != nil && !d.timer.Stop()
	if expired {
		d.renew()
	}
	return expired
}

func (d *deadline) stop() { d.cancel() }
