package meta_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/session"
)

func TestSessions(t *testing.T) { session.RunFiles(t) }

// Each census allocates dozens of times, so the allocations tell how many were taken.
func TestGensymStarDoesNotScanOnEveryCall(t *testing.T) {
	const record = "FuzzyCLIPS> (loop-for-count 2000 (assert (tag (gensym*) (str-cat gen 1000000))))"
	assert.Less(t, testing.AllocsPerRun(1, func() { session.Replay(t, record) }), 2000*15.0)
}
