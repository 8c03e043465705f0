//go:build linux || darwin || windows

package heap

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestUsableMemoryIsThatOfAMachine(t *testing.T) {
	assert.Greater(t, usableMemory(), int64(1<<20))
	assert.Less(t, usableMemory(), int64(1<<50))
}
