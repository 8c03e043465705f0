package eval

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/value"
)

func TestLiveValuesFollowTheStackAsItGrows(t *testing.T) {
	m := NewMachine(router.New(router.Lines(strings.NewReader("")), io.Discard, io.Discard), new(disk.Disk), Limits{}, nil, nil)
	old, recent, held := value.Symbol("old"), value.Symbol("recent"), value.Symbol("held")
	m.AddLiveValues(slices.Values([]value.Value{held}))

	small := m.Push(1)
	large := m.Push(10_000)
	small[0], large[0] = old, recent
	assert.ElementsMatch(t, []value.Value{old, recent, held}, slices.Collect(m.LiveValues()))

	m.Pop(large)
	m.Pop(small)
	assert.Equal(t, []value.Value{held}, slices.Collect(m.LiveValues()))
}
