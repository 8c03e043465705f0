//go:build !race

// The race detector lays out the heap in its own way, and shadows all of it.

package heap

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReservedSpaceIsFreeAndTakesNoMemory(t *testing.T) {
	const block, percent = 128 << 20, 123
	defer debug.SetGCPercent(debug.SetGCPercent(percent))
	// The second block starts on the pages of the first.
	reserve(block)
	reserve(2 * block)

	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	assert.Greater(t, stats.HeapIdle, uint64(2*block))
	assert.Less(t, residentBytes(t), block)
	assert.Equal(t, percent, debug.SetGCPercent(percent))
}

func TestSpaceIsMadeReadyAheadOfTheHeapAndExtended(t *testing.T) {
	s := &space{start: reserve(firstBlock), size: hugePage, most: firstBlock}
	s.follow()
	assert.EqualValues(t, hugePage, s.ready, "there is no room to extend it")

	s.most = 2 * firstBlock
	s.extend()
	assert.Greater(t, s.size, int64(firstBlock/2))
}

func residentBytes(t *testing.T) int {
	t.Helper()
	statm, err := os.ReadFile("/proc/self/statm")
	require.NoError(t, err)
	var size, resident int
	_, err = fmt.Sscan(string(statm), &size, &resident)
	require.NoError(t, err)
	return resident * os.Getpagesize()
}

func TestGrowthOfTheHeapIsNoticed(t *testing.T) {
	const size = 16 << 20
	noticed := make(chan struct{})
	whenLivePasses(size/2, func() { close(noticed) })
	runtime.GC()
	assert.False(t, isClosed(noticed))

	kept := make([]byte, size)
	for !isClosed(noticed) {
		runtime.GC()
	}
	runtime.KeepAlive(kept)
}

func isClosed(c chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
