package rete

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestIndexFindsWhatItHoldsWhenHashesCollide(t *testing.T) {
	draw := rand.New(rand.NewPCG(1, 1))
	var x index[uint64]
	var held []*uint64
	for range 2000 {
		if i := draw.IntN(60); i < len(held) {
			x.remove(*held[i], held[i])
			held = slices.Delete(held, i, i+1)
		} else {
			// The hashes crowd around the end of the table, where it wraps.
			item := new(-draw.Uint64N(12) << (draw.IntN(2) * 4))
			x.add(*item, item)
			held = append(held, item)
		}
		for _, item := range held {
			require.True(t, slices.Contains(slices.Collect(x.with(*item)), item))
		}
		require.Len(t, held, x.count)
	}
}

func TestReadersYieldTheJoinsThatAreAwakeNewestFirst(t *testing.T) {
	draw := rand.New(rand.NewPCG(2, 2))
	var r readers
	var joins []*node
	awake := make(map[*node]bool)
	for step := range 3000 {
		// The list grows over several words, and then shrinks.
		switch i := draw.IntN(max(1, len(joins))); {
		case len(joins) == 0 || step < 1500 && step%3 == 0:
			joins = append(joins, new(node))
			r.add(joins[len(joins)-1])
			awake[joins[len(joins)-1]] = true
		case step%3 == 0:
			r.remove(joins[i])
			joins = slices.Delete(joins, i, i+1)
		case draw.IntN(8) == 0:
			r.wake(joins[i])
			awake[joins[i]] = true
		default:
			r.sleep(joins[i])
			awake[joins[i]] = false
		}
		var visited []*node
		for i := r.awakeBefore(len(r.joins)); i >= 0; i = r.awakeBefore(i) {
			visited = append(visited, r.joins[i])
		}
		slices.Reverse(visited)
		// Joins wake when the list is compacted, which does no harm.
		sleeps := func(j *node) bool { return j != nil && !awake[j] }
		require.True(t, slices.Equal(slices.DeleteFunc(slices.Clone(joins), sleeps), slices.DeleteFunc(visited, sleeps)), step)
		require.Equal(t, len(joins) == 0, r.isEmpty())
	}
}
