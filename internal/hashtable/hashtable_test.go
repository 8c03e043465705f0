package hashtable_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/hashtable"
)

func TestATableFindsWhatItHoldsWhenHashesCollide(t *testing.T) {
	draw := rand.New(rand.NewPCG(1, 1))
	var x hashtable.Table[uint64]
	var held []*uint64
	for range 2000 {
		if i := draw.IntN(60); i < len(held) {
			x.Remove(*held[i], held[i])
			held = slices.Delete(held, i, i+1)
		} else {
			// The hashes crowd around the end of the table, where it wraps.
			item := new(-draw.Uint64N(12) << (draw.IntN(2) * 4))
			x.Add(*item, item)
			held = append(held, item)
		}
		for _, item := range held {
			require.True(t, slices.Contains(slices.Collect(x.With(*item)), item))
		}
		require.Len(t, held, x.Len())
	}
}
