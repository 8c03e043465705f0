package heap

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestUsableMemoryIsThatOfAMachine(t *testing.T) {
	assert.Greater(t, Usable(), int64(1<<20))
	assert.Less(t, Usable(), int64(1<<50))
}

func TestReservedSpaceIsLeftFreeAndWithinItsBound(t *testing.T) {
	const block = 32 << 20
	var stats runtime.MemStats
	reserve(0, 8*block, 2*block)
	reserve(0, block, 2*block)
	runtime.ReadMemStats(&stats)
	assert.Greater(t, stats.HeapIdle, uint64(block))
	assert.Less(t, stats.HeapSys, uint64(4*block))
}

func TestGrowthOfTheHeapIsNoticed(t *testing.T) {
	const size = 64 << 20
	noticed := make(chan struct{})
	whenHeapAimsPast(size, func() { close(noticed) })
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
