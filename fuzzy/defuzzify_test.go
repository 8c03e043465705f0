package fuzzy_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

func TestDefuzzifyFallsBackOnTheMaximaWithoutArea(t *testing.T) {
	u := fuzzy.Universe{From: 0, To: 10}
	assert.InDelta(t, 2, u.Defuzzify(fuzzy.Set{{X: 0, Y: 1}, {X: 6, Y: 0}}), 1e-12)
	assert.InDelta(t, 7, u.Defuzzify(fuzzy.Set{{X: 7, Y: 0}, {X: 7, Y: 1}, {X: 7, Y: 0}}), 0)
}

func TestDefuzzifiers(t *testing.T) {
	for name, c := range map[string]struct {
		set                                         fuzzy.Set
		hasArea                                     bool
		centroid, bisector, mean, smallest, largest float64
	}{
		"triangle":       {points(1, 0, 3, 1, 5, 0), true, 3, 3, 3, 3, 3},
		"right triangle": {points(0, 0, 6, 1, 6, 0), true, 4, math.Sqrt(18), 6, 6, 6},
		"rectangle":      {points(2, 0, 2, 0.5, 6, 0.5, 6, 0), true, 4, 4, 4, 2, 6},
		"left shoulder":  {points(3, 1, 3, 0), true, 1.5, 1.5, 1.5, 0, 3},
		"right shoulder": {points(2, 0, 8, 1), true, 7.2, 2 + math.Sqrt(30), 9, 8, 10},
		"with a gap":     {points(0, 0, 1, 1, 2, 0, 6, 0, 8, 0.5, 10, 0), true, 4.5, 4, 1, 1, 1},
		"plateau, peak":  {points(1, 1, 1, 0, 7, 0, 8, 1, 9, 0), true, 4.25, 4, 3, 0, 8},
		"constant":       {points(1, 0.5), true, 5, 5, 5, 0, 10},
		"one spike":      {points(2, 0, 2, 1, 2, 0), false, 5, 5, 2, 2, 2},
		"spikes":         {points(1, 0, 1, 1, 1, 0, 4, 0, 4, 1, 4, 0, 9, 0, 9, 0.5, 9, 0), false, 5, 5, 2.5, 1, 4},
		"nothing":        {points(1, 0), false, 5, 5, 5, 5, 5},
	} {
		t.Run(name, func(t *testing.T) {
			centroid, ok := ten.Centroid(c.set)
			assert.Equal(t, c.hasArea, ok)
			bisector, ok := ten.Bisector(c.set)
			assert.Equal(t, c.hasArea, ok)
			smallest, largest := ten.Maxima(c.set)
			assert.InDeltaSlice(t, []float64{c.centroid, c.bisector, c.mean, c.smallest, c.largest},
				[]float64{centroid, bisector, ten.MeanOfMaxima(c.set), smallest, largest}, 1e-12)
		})
	}
}

// integrate samples s densely up to an x, in units of the universe's size.
func integrate(u fuzzy.Universe, s fuzzy.Set, upTo float64) (area, moment float64) {
	const slices = 200
	size, xs := u.To-u.From, corners(u, s, points(upTo, 0))
	for i, to := range xs[1:] {
		width := (to - xs[i]) / slices
		for k := 0; k < slices && to <= upTo; k++ {
			x := xs[i] + (float64(k)+0.5)*width
			strip := at(s, x) * width / size
			area, moment = area+strip, moment+strip*(x-u.From)/size
		}
	}
	return area, moment
}

func TestCentroidAndBisectorAgreeWithSampling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s := drawSet(t, u)
		area, moment := integrate(u, s, u.To)
		centroid, ok := u.Centroid(s)
		require.Equal(t, area > 0, ok)
		bisector, ok := u.Bisector(s)
		require.Equal(t, area > 0, ok)
		if ok {
			require.InDelta(t, moment/area, (centroid-u.From)/(u.To-u.From), 1e-5)
			left, _ := integrate(u, s, bisector)
			require.InDelta(t, 0.5, left/area, 1e-6)
		}
	})
}

func TestMaximaAgreeWithSampling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s := drawSet(t, u)
		if s.Height() == 0 {
			t.Skip()
		}
		highest := slices.DeleteFunc(append(corners(u, s), between(u, 50, s)...), func(x float64) bool { return at(s, x) < s.Height() })
		smallest, largest := u.Maxima(s)
		margin := tolerance * (u.To - u.From)
		require.InDelta(t, slices.Min(highest), smallest, margin)
		require.InDelta(t, slices.Max(highest), largest, margin)
		require.InDelta(t, (smallest+largest)/2, u.MeanOfMaxima(s), (largest-smallest)/2+margin)
	})
}

func TestDefuzzifiersHaveNoFavouriteSide(t *testing.T) {
	crisp := func(u fuzzy.Universe, s fuzzy.Set) []float64 {
		centroid, _ := u.Centroid(s)
		bisector, _ := u.Bisector(s)
		return []float64{centroid, bisector, u.MeanOfMaxima(s)}
	}
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s := drawSet(t, u)
		var mirrored fuzzy.Set
		for _, p := range slices.Backward(s) {
			mirrored = append(mirrored, fuzzy.Point{X: -p.X, Y: p.Y})
		}
		opposite := crisp(fuzzy.Universe{From: -u.To, To: -u.From}, mirrored)
		for i, x := range crisp(u, s) {
			require.InDelta(t, x, -opposite[i], 1e-6*(u.To-u.From), "defuzzifier %d", i)
		}
	})
}

// The mean of maxima compares heights exactly, so cutting and merging must not round a plateau's.
func TestMeanOfMaximaFindsThePlateauOfMergedCuts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		heights := drawSorted(t, 2, "height")
		if heights[0] == heights[1] {
			t.Skip()
		}
		merged := ten.Union(ten.Cut(points(1, 0, 4.1, 1, 7.2, 0), heights[0]), ten.Cut(points(3.3, 0, 6.3, 1, 9.3, 0), heights[1]))
		require.InDelta(t, 6.3, ten.MeanOfMaxima(merged), 1e-12)
	})
}
