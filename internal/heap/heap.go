// Package heap fits the memory of the process to its machine. It is for the
// command alone: a library must leave these matters to its host.
package heap

import (
	"os"
	"runtime/debug"
	"time"
)

// Tune lets the heap triple between collections until memory runs short, since
// most of what a large program allocates stays, and asks for huge pages. It
// does nothing if the user has settings of their own.
func Tune() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const leastLimit = 64 << 20
	usable := Usable()
	debug.SetGCPercent(200)
	debug.SetMemoryLimit(max(usable/4*3, leastLimit))
	// A command that is over in a moment is spared the trouble.
	time.AfterFunc(3*time.Millisecond, func() { preferHugePages(usable / 2) })
}
