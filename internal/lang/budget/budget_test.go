package budget

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const limit, block = 32 << 20, 256 << 10

// fill keeps blocks until the budget is exceeded.
func fill(b *Budget, kept [][]byte) [][]byte {
	for !b.Exceeded() {
		kept = append(kept, make([]byte, block))
	}
	return kept
}

func TestStopComesSoonAfterTheLimit(t *testing.T) {
	kept := fill(New(limit, new(atomic.Bool)), nil)
	assert.InDelta(t, limit, len(kept)*block, limit/6)
}

func TestGarbageDoesNotCount(t *testing.T) {
	b, kept := New(limit, new(atomic.Bool)), make([][]byte, limit/block*7/8)
	for i := range 4 * len(kept) {
		kept[i%len(kept)] = make([]byte, block)
		require.False(t, b.Exceeded())
	}
}

func TestAfterAStopOnlyGrowthIsStopped(t *testing.T) {
	b := New(limit, new(atomic.Bool))
	kept := fill(b, nil)
	for i := range kept {
		kept[i] = make([]byte, block)
		require.False(t, b.Exceeded())
	}
	for range 10 {
		kept = fill(b, kept)
	}
	assert.Less(t, len(kept)*block, limit*7/4)

	clear(kept)
	runtime.GC()
	assert.InDelta(t, limit, len(fill(b, nil))*block, limit/6, "the limit is as it was")
}

func TestStopComesBeforeTheAddressesRunOut(t *testing.T) {
	space := 2*measure().mapped + limit
	b := newWithin(space, 4*space, new(atomic.Bool))
	kept := fill(b, nil)
	mapped := measure().mapped
	assert.InDelta(t, space/4*3, mapped, limit/4)

	clear(kept)
	runtime.GC()
	for range 10 {
		later := fill(newWithin(space, 4*space, new(atomic.Bool)), nil)
		assert.InEpsilon(t, space/4, len(later)*block, 0.2)
		runtime.GC()
	}
	assert.InDelta(t, mapped, measure().mapped, limit/4, "later runaways use what has been mapped")
}

func TestAlarmIsRaisedAndTheWatchEndsWithTheCall(t *testing.T) {
	var alarm atomic.Bool
	b, kept := New(limit, &alarm), make([]byte, 2*limit)
	b.Begin()
	b.Begin()
	require.Eventually(t, alarm.Load, time.Minute, time.Millisecond)
	runtime.KeepAlive(kept)
	assert.False(t, b.End())
	assert.True(t, b.End())
	require.Eventually(t, func() bool {
		b.mu.Lock()
		defer b.mu.Unlock()
		return !b.watching
	}, time.Minute, time.Millisecond)
}
