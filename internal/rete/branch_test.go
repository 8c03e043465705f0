package rete

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestConstantsComeAndGoInAnyOrder(t *testing.T) {
	const constants = 4
	rapid.Check(t, func(random *rapid.T) {
		r, tree := newRig(t, false), new(Tree)
		ends := make(map[int]*End)
		for _, toggled := range rapid.SliceOf(rapid.IntRange(0, constants-1)).Draw(random, "toggled") {
			if end := ends[toggled]; end != nil {
				r.Remove(end)
				delete(ends, toggled)
			} else {
				ends[toggled] = r.define(equalTo(tree, toggled))
			}
			for constant := range constants {
				r.assert(tree, constant)
			}
			for constant, end := range ends {
				require.Len(random, end.Activations(), len(r.entities[tree])/constants, constant)
			}
			require.Equal(random, len(ends) == 0, tree.IsEmpty())
			require.Equal(random, min(len(ends), 1), r.shared.steps.Len())
		}
	})
}
