package fuzzy_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/fuzzy"
)

func TestRoundingBreaksNoTie(t *testing.T) {
	u := fuzzy.Universe{From: 0, To: 100}
	for _, height := range []float64{1, 0.3, 1e-12} {
		less := math.Nextafter(height, 0)
		twins := fuzzy.Set{{0, 0}, {10, less}, {20, less}, {30, 0}, {60, 0}, {70, height}, {80, height}, {90, 0}}
		assert.InDelta(t, 45, u.MeanOfMaxima(twins), 0)
		smallest, largest := u.Maxima(twins)
		assert.Equal(t, [2]float64{10, 80}, [2]float64{smallest, largest})
		assert.Equal(t, []fuzzy.Interval{{10, 20}, {70, 80}}, u.AlphaCut(twins, height))

		twins[1].Y, twins[2].Y = height*0.999999, height*0.999999
		assert.InDelta(t, 75, u.MeanOfMaxima(twins), 0, "a true difference still counts")
	}
}

func TestRoundingMovesNoPivot(t *testing.T) {
	u, almost := fuzzy.Universe{From: 0, To: 10}, math.Nextafter(1, 0)
	for _, name := range []string{"above", "below"} {
		hedge := new(fuzzy.Hedges).Find(name)
		want, err := hedge(u, fuzzy.Set{{0, 0}, {2, 1}, {4, 1}, {6, 0}})
		require.NoError(t, err)
		got, err := hedge(u, fuzzy.Set{{0, 0}, {2, almost}, {4, almost}, {6, 0}})
		require.NoError(t, err)
		assert.InDelta(t, want.Membership(3), got.Membership(3), 1e-12)
		assert.InDelta(t, want.Membership(5), got.Membership(5), 1e-12)
	}
}

func TestRoundingMakesNoSecondPeak(t *testing.T) {
	u := fuzzy.Universe{From: 0, To: 20}
	dented := fuzzy.Number{Universe: u, Set: fuzzy.Set{{0, 0}, {2, 0.5}, {3, math.Nextafter(0.5, 0)}, {4, 0.5}, {6, 0}}}
	sum, err := u.Calculate(fuzzy.Add, dented, fuzzy.Exactly(10))
	require.NoError(t, err)
	assert.InDelta(t, 0.5, sum.Membership(13), 1e-12)
}
