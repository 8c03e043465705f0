// Package budget bounds the memory in which programs run.
//
// Go cannot count the memory of one environment, so what is bounded is the live
// heap of the process. While a program runs, a timer glances at the size of the
// heap, garbage included, and raises the flag that every loop polls anyway. The
// engine then stops to collect the garbage, and so neither allocates while it is
// measured nor is blamed for what it has let go of.
//
// Values that grow leave holes too small for the next ones. Holes cost no memory,
// but they count against ulimit, so the addresses that are mapped are watched too.
package budget

import (
	"errors"
	"runtime"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

// ErrExceeded is the cause of the error that stops a program for its memory.
var ErrExceeded = errors.New("out of memory")

const (
	// The next glance comes before a heap that grows at this rate would need one.
	bytesPerMillisecond         = 4 << 20
	shortestPause, longestPause = time.Millisecond, 100 * time.Millisecond

	leastStep = 1 << 20
	unbounded = 1 << 60
)

// A Budget watches the heap on behalf of one environment.
type Budget struct {
	// space is the [AddressSpace].
	space int64
	alarm *atomic.Bool

	mu    sync.Mutex
	limit int64
	// tolerated is the limit or, after a stop, a little more than was left alive.
	// That lets the user look at what the program has made, and delete it.
	tolerated int64
	// mappable is most of the space, and after a stop some of what was left.
	mappable int64
	calls    int
	timer    *time.Timer
	watching bool
	pause    time.Duration
}

// New returns a budget of limit bytes, which sets alarm when they may be used up.
func New(limit int64, alarm *atomic.Bool) *Budget {
	return newWithin(AddressSpace(), limit, alarm)
}

func newWithin(space, limit int64, alarm *atomic.Bool) *Budget {
	b := &Budget{
		limit: limit, space: space, alarm: alarm, tolerated: limit, mappable: space / 8 * 7, pause: pauseFor(limit),
	}
	if space < unbounded {
		b.allowMapping(measure().mapped)
	}
	return b
}

// Limit returns the limit, which is lowered once addresses run short.
func (b *Budget) Limit() int64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.limit
}

// allowMapping leaves a share of the addresses that are left, since what the
// runtime has mapped it never gives back.
func (b *Budget) allowMapping(mapped int64) { b.mappable = max(b.mappable, mapped+(b.space-mapped)/8) }

// Begin watches the heap until the matching call of End.
func (b *Budget) Begin() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.calls++
	switch {
	case b.timer == nil:
		b.timer = time.AfterFunc(b.pause, b.glance)
	case !b.watching:
		b.timer.Reset(b.pause)
	}
	b.watching = true
}

// End undoes a Begin, and reports whether that was the outermost.
func (b *Budget) End() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.calls--
	return b.calls == 0
}

func (b *Budget) glance() {
	b.mu.Lock()
	defer b.mu.Unlock()
	room := b.room()
	if room < 0 {
		b.alarm.Store(true)
	}
	b.pause = pauseFor(room)
	b.watching = b.calls > 0
	if b.watching {
		b.timer.Reset(b.pause)
	}
}

func pauseFor(room int64) time.Duration {
	return max(time.Duration(min(room/bytesPerMillisecond, longestPause.Milliseconds()))*time.Millisecond, shortestPause)
}

// Exceeded answers an alarm. It may take as long as a collection does.
func (b *Budget) Exceeded() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.room() >= 0 {
		return false
	}
	runtime.GC()
	now := measure()
	if now.live <= b.tolerated && now.mapped <= b.mappable {
		return false
	}
	b.tolerated = max(b.limit, now.live+b.step(now.live)/2)
	b.allowMapping(now.mapped)
	return true
}

// room returns how far the heap may grow before it must be measured.
func (b *Budget) room() int64 {
	now := measure()
	if modest := b.space / 4; now.mapped > 3*modest && b.limit > modest {
		// A heap of this size fits in what is mapped, holes and all.
		b.limit, b.tolerated = modest, modest
	}
	switch {
	case now.live <= b.limit:
		b.tolerated = b.limit
	case now.live > b.tolerated:
		return -1
	}
	return min(max(b.limit, now.live+b.step(now.live))-now.size, b.mappable-now.mapped)
}

// step is what may be allocated between collections when the heap is about
// full. It is an eighth of the limit, and less beyond that, so that going on
// after each stop never takes the heap much past one and a half times the limit.
func (b *Budget) step(live int64) int64 {
	return max((b.limit/2-max(live-b.limit, 0))/4, leastStep)
}

// A usage is the bytes on the heap, those that the last collection left, and
// all that the runtime has ever mapped.
type usage struct{ size, live, mapped int64 }

func measure() usage {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}, {
			Name: "/memory/classes/total:bytes",
		},
	}
	metrics.Read(samples)
	return usage{int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64()), int64(samples[2].Value.Uint64())}
}
