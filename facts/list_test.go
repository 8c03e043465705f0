package facts_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/facts"
	"fuzzyclips/internal/value"
)

func TestWalksMissNoFactAfterRunsOfRetractions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base, item := newBase(0), ordered("item")
		var live []*facts.Fact
		for step := range 30 {
			for i := range rapid.IntRange(1, 40).Draw(t, "asserted") {
				live = append(live, add(t, base, item, value.Int(step), value.Int(i)))
			}
			from := rapid.IntRange(0, len(live)-1).Draw(t, "from")
			to := min(from+rapid.IntRange(0, 30).Draw(t, "retracted"), len(live))
			for _, f := range live[from:to] {
				require.NoError(t, base.Retract(f))
			}
			live = slices.Delete(live, from, to)
			require.True(t, slices.Equal(live, slices.Collect(item.Facts())))
		}
	})
}

// The time for each fact must not depend on the length of the queue.
func BenchmarkQueueOfFacts(b *testing.B) {
	for _, length := range []int{1000, 100_000} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			base, item := newBase(0), ordered("item")
			for i := range length {
				add(b, base, item, value.Int(i))
			}
			for i := length; b.Loop(); i++ {
				for oldest := range item.Facts() {
					require.NoError(b, base.Retract(oldest))
					break
				}
				add(b, base, item, value.Int(i))
			}
		})
	}
}
