package rete

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestReadersYieldTheJoinsThatAreLinkedNewestFirst(t *testing.T) {
	draw := rand.New(rand.NewPCG(2, 2))
	var r readers
	var joins []*node
	linked := make(map[*node]bool)
	for step := range 3000 {
		// The list grows over several words, and then shrinks.
		switch i := draw.IntN(max(1, len(joins))); {
		case len(joins) == 0 || step < 1500 && step%3 == 0:
			joins = append(joins, new(node))
			r.add(joins[len(joins)-1])
			linked[joins[len(joins)-1]] = true
		case step%3 == 0:
			r.remove(joins[i])
			joins = slices.Delete(joins, i, i+1)
		case draw.IntN(8) == 0:
			r.link(joins[i])
			linked[joins[i]] = true
		default:
			r.unlink(joins[i])
			linked[joins[i]] = false
		}
		var visited []*node
		for i := r.linkedBefore(len(r.joins)); i >= 0; i = r.linkedBefore(i) {
			visited = append(visited, r.joins[i])
		}
		slices.Reverse(visited)
		// Joins are linked when the list is compacted, which does no harm.
		isUnlinked := func(j *node) bool { return j != nil && !linked[j] }
		want := slices.DeleteFunc(slices.Clone(joins), isUnlinked)
		require.True(t, slices.Equal(want, slices.DeleteFunc(visited, isUnlinked)), step)
		require.Equal(t, len(joins) == 0, r.isEmpty())
	}
}
