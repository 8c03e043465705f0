package app

import "fuzzyclips/clp"

// limits returns the default limits, lowered so that a join that explodes ends
// in an error before it has used up the memory that the process may have.
func limits(usableBytes int64) clp.Limits {
	// The largest partial match, with its share of hash tables and of garbage.
	const bytesPerMatch, fewestMatches = 320, 100_000
	l := clp.DefaultLimits()
	l.Matches = int(min(int64(l.Matches), max(usableBytes/bytesPerMatch, fewestMatches)))
	return l
}
