package profile

import "time"

// An account is what has been measured of one construct or function.
type account struct {
	entries int
	// own leaves out the time of the profiled calls that it made.
	own, total time.Duration
	// running counts its unfinished calls, so that recursion adds to total once.
	running int
}

func accountOf[K comparable](accounts *map[K]*account, key K) *account {
	if *accounts == nil {
		*accounts = make(map[K]*account)
	}
	if (*accounts)[key] == nil {
		(*accounts)[key] = &account{}
	}
	return (*accounts)[key]
}

// A ledger shares out time among accounts. Its clock runs only while
// profiling is on, so a call may outlast that.
type ledger struct {
	now func() time.Time
	// resumed is zero while the clock stands.
	resumed time.Time
	// before is the time that had passed by then, and origin that of the last restart.
	before, origin time.Duration
	// inCalls is the time of the finished calls that the running one has made.
	inCalls time.Duration
}

func (l *ledger) clock() time.Duration {
	if l.resumed.IsZero() {
		return l.before
	}
	return l.before + l.now().Sub(l.resumed)
}

func (l *ledger) resume()                { l.resumed = l.now() }
func (l *ledger) pause()                 { l.before, l.resumed = l.clock(), time.Time{} }
func (l *ledger) restart()               { l.origin = l.clock() }
func (l *ledger) elapsed() time.Duration { return l.clock() - l.origin }

// charge counts a call, which lasts until leave is called.
func (l *ledger) charge(a *account) (leave func()) {
	start, outer := l.clock(), l.inCalls
	l.inCalls = 0
	a.entries++
	a.running++
	return func() {
		took := l.clock() - start
		a.own += took - l.inCalls
		a.running--
		if a.running == 0 {
			a.total += took
		}
		l.inCalls = outer + took
	}
}
