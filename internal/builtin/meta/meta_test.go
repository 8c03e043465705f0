package meta_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }

// Each census allocates dozens of times, so the allocations tell how many were taken.
func TestGensymStarDoesNotScanOnEveryCall(t *testing.T) {
	const record = "FuzzyCLIPS> (loop-for-count 2000 (assert (tag (gensym*) (str-cat gen 1000000))))"
	assert.Less(t, testing.AllocsPerRun(1, func() { transcript.Replay(t, record) }), 2000*15.0)
}
