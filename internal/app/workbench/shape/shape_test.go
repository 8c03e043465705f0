package shape_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/workbench/shape"
)

func TestOutlinesSpanTheRange(t *testing.T) {
	over := fuzzy.Universe{To: 10}
	for name, c := range map[string]struct {
		set  fuzzy.Set
		want shape.Outline
	}{
		"a shoulder": {fuzzy.Set{{X: 2, Y: 1}, {X: 4}}, shape.Outline{{0, 1}, {2, 1}, {4, 0}, {10, 0}}},
		"a constant": {fuzzy.Set{{X: 20, Y: 0.5}}, shape.Outline{{0, 0.5}, {10, 0.5}}},
		"wider":      {fuzzy.Set{{X: -5}, {X: 15, Y: 1}}, shape.Outline{{0, 0.25}, {10, 0.75}}},
		"a spike":    {fuzzy.Set{{}, {Y: 1}, {}}, shape.Outline{{0, 0}, {0, 1}, {0, 0}, {10, 0}}},
		"no set":     {nil, shape.Outline{}},
	} {
		assert.Equal(t, c.want, shape.Of(c.set, over), name)
	}
}

func TestPointsThatCannotBeSeenAreDropped(t *testing.T) {
	over := fuzzy.Universe{From: -9, To: 9}
	curve, err := fuzzy.GaussCurve(1, 1.5)
	require.NoError(t, err)
	bell := over.Trace(curve)

	var thinned fuzzy.Set
	for _, p := range shape.Of(bell, over) {
		thinned = append(thinned, fuzzy.Point{X: p[0], Y: p[1]})
	}
	assert.Less(t, len(thinned), len(bell)/2)
	for _, p := range bell {
		assert.InDelta(t, p.Y, thinned.Membership(p.X), 0.0021)
	}
}
