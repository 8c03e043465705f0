package value_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/internal/value"
)

func join(j *value.Joiner, parts ...value.Value) value.Value {
	return j.Join(parts, value.CountFields(parts))
}

func TestJoiningChangesNoEarlierList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var j value.Joiner
		start := slices.Repeat([]value.Value{value.Nil}, 15)
		lists, want := []value.Value{value.Multifield(start)}, [][]value.Value{slices.Clone(start)}
		for n := range 60 {
			at := max(n-rapid.IntRange(0, 2).Draw(t, "age"), 0)
			from := rapid.IntRange(0, 1).Draw(t, "dropped in front")
			to := len(want[at]) - rapid.IntRange(0, 1).Draw(t, "dropped behind")
			lists = append(lists, join(&j, lists[at].Slice(from, to), value.Int(n), value.Void, lists[at].Slice(0, 2)))
			want = append(want, slices.Concat(want[at][from:to], []value.Value{value.Int(n)}, want[at][:2]))
		}
		for i, list := range lists {
			require.True(t, slices.Equal(want[i], list.Items()))
		}
	})
}

// The time for each field must not depend on the length of the list.
func BenchmarkQueueOfFields(b *testing.B) {
	for _, length := range []int{100, 10_000} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			var j value.Joiner
			list := value.Multifield(slices.Repeat([]value.Value{value.Nil}, length))
			for b.Loop() {
				list = join(&j, list.Slice(1, length), value.True)
			}
		})
	}
}
