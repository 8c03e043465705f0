// Package heap fits the memory of the process to its machine. It is for the
// command alone: a library must leave these matters to its host.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// Most of what a growing program allocates stays, so collections find little.
// They are rarer still while the heap is small.
const (
	smallHeap                  = 12 << 20
	smallPercent, largePercent = 400, 200

	leastUsable = 64 << 20
)

// Tune makes collections rare until memory runs short, and asks for huge pages.
// It does nothing if the user has settings of their own.
func Tune() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	usable := max(Usable(), leastUsable)
	debug.SetMemoryLimit(usable / 4 * 3)
	debug.SetGCPercent(smallPercent)
	whenLivePasses(smallHeap, func() { setPercent(largePercent) })
	// A command that is over in a moment is spared the trouble.
	time.AfterFunc(3*time.Millisecond, func() { useHugePages(usable / 2) })
}

// pacing keeps one change of the collector's pace from undoing another.
var pacing sync.Mutex

func setPercent(percent int) {
	pacing.Lock()
	defer pacing.Unlock()
	debug.SetGCPercent(percent)
}

// whenLivePasses calls act after the first collection that leaves more than a size.
func whenLivePasses(size int64, act func()) {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		if measure("/gc/heap/live:bytes") > size {
			go act()
		} else {
			whenLivePasses(size, act)
		}
	}, struct{}{})
}

func measure(name string) int64 {
	samples := []metrics.Sample{{Name: name}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64())
}
