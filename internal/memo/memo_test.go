package memo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/memo"
)

// computations returns how many of the calls, on the keys that key gives, were computed.
func computations(t *testing.T, table *memo.Table[int, int], calls int, key func(int) int) (count int) {
	t.Helper()
	for i := range calls {
		n := key(i)
		if got := table.Get(n, func() int { count++; return -n }); got != -n {
			require.Equal(t, -n, got)
		}
	}
	return count
}

func TestRepeatedKeysAreComputedOnce(t *testing.T) {
	assert.Equal(t, 100, computations(t, new(memo.Table[int, int]), 10_000, func(i int) int { return i % 100 }))
}

func TestDriftingKeysStayRemembered(t *testing.T) {
	assert.Equal(t, 10_000, computations(t, new(memo.Table[int, int]), 30_000, func(i int) int { return i / 3 }))
}

func TestTableGivesUpOnFreshKeysAndLaterTriesAgain(t *testing.T) {
	var table memo.Table[int, int]
	same := func(int) int { return 1 }
	computations(t, &table, 10_000, func(i int) int { return i })
	assert.Equal(t, 100, computations(t, &table, 100, same))
	computations(t, &table, 300_000, same)
	assert.Zero(t, computations(t, &table, 100, same))
}
