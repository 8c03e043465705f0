// Package heap fits the memory of the process to its machine. It is for the
// command alone: a library must leave these matters to its host.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"time"
)

const (
	// Most of what a growing program allocates stays, so collections find
	// little. They are rarer still while the heap is small.
	smallHeap                  = 128 << 20
	smallPercent, largePercent = 400, 200

	// Asking for huge pages takes time in proportion to their size.
	largeHeap = 4 << 30
)

// Tune makes collections rare until memory runs short, and asks for huge pages.
// It does nothing if the user has settings of their own.
func Tune() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	usable := max(Usable(), smallHeap)
	debug.SetGCPercent(smallPercent)
	debug.SetMemoryLimit(usable / 4 * 3)
	// A command that is over in a moment is spared the rest.
	time.AfterFunc(3*time.Millisecond, func() {
		preferHugePages(min(usable/2, smallHeap))
		whenHeapAimsPast(smallHeap, func() {
			debug.SetGCPercent(largePercent)
			preferHugePages(min(usable/2, largeHeap))
		})
	})
}

// whenHeapAimsPast calls act after the first collection that sets the next one
// beyond a size.
func whenHeapAimsPast(size uint64, act func()) {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		var stats runtime.MemStats
		if runtime.ReadMemStats(&stats); stats.NextGC > size {
			go act()
		} else {
			whenHeapAimsPast(size, act)
		}
	}, struct{}{})
}
