// Package heap fits the memory of the process to its machine. It is for the
// command alone: a library must leave these matters to its host.
package heap

import (
	"cmp"
	"math"
	"os"
	"runtime/debug"
	"sync"
)

const (
	leastUsable = 32 << 20
	// unknown is more than any machine has.
	unknown = 1 << 60
)

// usable is how many bytes the process may have.
var usable = sync.OnceValue(func() int64 { return max(min(usableMemory(), math.MaxInt), leastUsable) })

// chosen is the bound that was given to Fit. Like the heap, it is the process's.
var chosen int64

// Bound returns how many bytes programs may keep alive. By default that is half
// of what the process may have, which leaves room for garbage and for the user.
func Bound() int64 { return cmp.Or(chosen, usable()/2) }

// Fit sets the bound, unless that is 0. If the user has no settings of their
// own, it also sets the pace of the collector.
func Fit(bound int64) {
	chosen = bound
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetMemoryLimit(max(usable()/2, bound) / 2 * 3)
	pace(0)
}
