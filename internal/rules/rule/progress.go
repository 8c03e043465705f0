package rule

import "sync/atomic"

// A Progress tells another goroutine how far a run has come. Unlike a hook on
// each firing, it costs next to nothing, and lets rules fire in bursts.
type Progress struct {
	fired atomic.Int64
	last  atomic.Pointer[Rule]
}

// Read returns how many rules the present run has fired, and the name of the
// last. Between runs it returns 0.
func (p *Progress) Read() (fired int64, last string) {
	fired = p.fired.Load()
	if fired == 0 {
		return 0, ""
	}
	return fired, p.last.Load().Name
}

// note takes down the firings so far, of which f is the last. p may be nil.
func (p *Progress) note(fired int64, f *Firing) {
	if p == nil {
		return
	}
	if fired > 0 && p.last.Load() != f.Alternative.Owner {
		p.last.Store(f.Alternative.Owner)
	}
	p.fired.Store(fired)
}
