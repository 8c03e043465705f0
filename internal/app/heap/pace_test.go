package heap

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestALargerHeapMayGrowNoLess(t *testing.T) {
	// A percentage is rounded down, which can take a hundredth of the heap off.
	var before int64 = leastGrowth
	for live := int64(smallHeap); live < 4*largeHeap; live += 1 << 20 {
		growth := live * int64(percentFor(live)) / 100
		assert.GreaterOrEqual(t, growth+live/100, before, live)
		before = growth
	}
	assert.Equal(t, largePercent, percentFor(1<<40))
	assert.Equal(t, smallPercent, percentFor(0))
}

func TestACollectionIsNoticed(t *testing.T) {
	const size = 16 << 20
	kept := make([]byte, size)
	runtime.GC()
	noticed := make(chan int64)
	afterNextCollection(func(live int64) { noticed <- live })
	runtime.GC()
	assert.Greater(t, <-noticed, int64(size))
	runtime.KeepAlive(kept)
}
