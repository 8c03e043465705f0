package heap

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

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
