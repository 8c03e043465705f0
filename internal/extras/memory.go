package extras

import (
	"os"
	"runtime/debug"

	"fuzzyclips/clp"
)

// TuneCollector lets the heap triple between collections, until memory runs
// short. Most of what a large program allocates stays, so a collection finds
// little. Only a command may call it, and a user's own settings win.
func TuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(200)
		debug.SetMemoryLimit(max(usableMemory()/4*3, 64<<20))
	}
}

// limits returns the default limits, lowered so that a join that explodes ends
// in an error before it has used up the memory that the process may have.
func limits(usableBytes int64) clp.Limits {
	// The largest partial match, with its share of hash tables and of garbage.
	const bytesPerMatch, fewestMatches = 320, 100_000
	l := clp.DefaultLimits()
	l.Matches = int(min(int64(l.Matches), max(usableBytes/bytesPerMatch, fewestMatches)))
	return l
}
