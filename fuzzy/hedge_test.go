package fuzzy_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

func hedged(t require.TestingT, name string, u fuzzy.Universe, s fuzzy.Set) fuzzy.Set {
	result, err := new(fuzzy.Hedges).Find(name)(u, s)
	require.NoError(t, err)
	return result
}

func intensify(y float64) float64 {
	if y <= 0.5 {
		return 2 * y * y
	}
	return 1 - 2*(1-y)*(1-y)
}

func TestPointsOfHedges(t *testing.T) {
	plateau, low := points(1, 0, 3, 1, 5, 1, 9, 0), points(1, 0, 3, 0.5, 5, 0.5, 9, 0)
	for _, c := range []struct {
		hedge     string
		set, want fuzzy.Set
	}{
		{"very", points(0, 0, 3, 0.3), points(0, 0, 1, 0.01, 2, 0.04, 3, 0.09)},
		{"very", points(0, 0, 2, 0.12), points(0, 0, 1, 0.0036, 2, 0.0144)},
		{"very", points(2, 0, 2, 0.5, 4, 0.5), points(2, 0, 2, 0.25, 4, 0.25)},
		{"not", plateau, points(1, 1, 3, 0, 5, 0, 9, 1)},
		{"norm", low, plateau},
		{"norm", points(4, 0), points(4, 0)},
		{"above", plateau, points(1, 0, 3, 0, 5, 0, 9, 1)},
		{"below", plateau, points(1, 1, 3, 0, 5, 0, 9, 0)},
		{"above", low, points(1, 0, 3, 0, 5, 0, 9, 1)},
		{"below", low, points(1, 1, 3, 0, 5, 0, 9, 0)},
		{"above", points(1, 1, 2, 0, 3, 1), points(1, 0, 2, 1, 3, 0)},
		{"above", points(1, 0.5, 2, 0, 3, 0.5), points(1, 0, 2, 0, 3, 0)},
		{"above", points(4, 0, 4, 1, 4, 0), points(4, 0, 4, 0, 4, 1)},
	} {
		t.Run(c.hedge, func(t *testing.T) { assertPoints(t, c.want, hedged(t, c.hedge, ten, c.set)) })
	}
}

func TestPointwiseHedgesAreExactAtEveryTenth(t *testing.T) {
	power := func(exponent float64) func(float64) float64 {
		return func(y float64) float64 { return math.Pow(y, exponent) }
	}
	for name, f := range map[string]func(float64) float64{
		"very": power(2), "extremely": power(3), "plus": power(1.25), "somewhat": power(0.5), "more-or-less": math.Cbrt, "intensify": intensify,
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			u := drawUniverse(t)
			s := drawSet(t, u)
			got := hedged(t, name, u, s)
			requireGraph(t, u, got, corners(u, got), func(x float64) float64 { return f(at(s, x)) })
			for _, x := range between(u, 1, got) {
				require.GreaterOrEqual(t, at(got, x), f(max(0, at(s, x)-0.05))-tolerance)
				require.LessOrEqual(t, at(got, x), f(min(1, at(s, x)+0.05))+tolerance)
			}
		}))
	}
}

func TestEveryHedgeGivesAProperSetAndLeavesItsOwnAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s := drawSet(t, u)
		for _, name := range rapid.SliceOfN(rapid.SampledFrom(new(fuzzy.Hedges).Names()), 1, 5).Draw(t, "hedges") {
			before := slices.Clone(s)
			got := hedged(t, name, u, s)
			require.NoError(t, (&fuzzy.Variable{Universe: u}).Value(got).Check())
			require.Equal(t, before, s)
			s = got
		}
	})
}

func TestNormAndSlightly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s := drawSet(t, u)
		if s.Height() == 0 {
			t.Skip()
		}
		requireGraph(t, u, hedged(t, "norm", u, s), everywhere(u, s), func(x float64) float64 { return at(s, x) / s.Height() })
		edge := u.Intersection(hedged(t, "plus", u, s), hedged(t, "very", u, s).Complement())
		require.Equal(t, hedged(t, "intensify", u, hedged(t, "norm", u, edge)), hedged(t, "slightly", u, s))
	})
}

func TestAddedHedges(t *testing.T) {
	var hedges fuzzy.Hedges
	require.NoError(t, hedges.Add("Boldly", fuzzy.Pointwise(func(y float64) (float64, error) { return 20*y - 1, nil })))
	got, err := hedges.Find("BOLDLY")(ten, points(0, 0, 2, 0.2))
	require.NoError(t, err)
	assertPoints(t, points(0, 0, 1, 1, 2, 1), got)
	assert.Contains(t, hedges.Names(), "boldly")
	assert.True(t, slices.IsSorted(hedges.Names()))
	require.ErrorContains(t, hedges.Add("boldly", hedges.Find("very")), "already")
	require.ErrorContains(t, hedges.Add("Very", hedges.Find("not")), "already")

	hedges.Remove("boldLY")
	hedges.Remove("very")
	assert.Nil(t, hedges.Find("boldly"))
	assert.Equal(t, (*fuzzy.Hedges)(nil).Names(), hedges.Names())
}

func TestPointwiseFailures(t *testing.T) {
	broken := errors.New("broken")
	_, err := fuzzy.Pointwise(func(float64) (float64, error) { return 0, broken })(ten, points(1, 1))
	require.ErrorIs(t, err, broken)
	_, err = fuzzy.Pointwise(func(float64) (float64, error) { return math.NaN(), nil })(ten, points(1, 1))
	assert.ErrorContains(t, err, "no number for the membership 1")
}
