package fuzzy_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

func TestMeasures(t *testing.T) {
	triangle, step := points(2, 0, 4, 1, 6, 0), points(5, 0, 5, 1)
	for name, c := range map[string]struct {
		pattern, fact                      fuzzy.Set
		possibility, necessity, similarity float64
	}{
		"the same":           {triangle, triangle, 1, 0.5, 1},
		"well inside":        {points(0, 0, 1, 1, 7, 1, 8, 0), triangle, 1, 1, 1},
		"much wider":         {triangle, points(0, 0, 1, 1, 7, 1, 8, 0), 1, 0, 0.5},
		"overlapping":        {triangle, points(4, 0, 6, 1, 8, 0), 0.5, 0, 0.25},
		"touching at 0":      {triangle, points(6, 0, 8, 1), 0, 0, 0},
		"apart":              {triangle, points(7, 0, 8, 1), 0, 0, 0},
		"crisp and high":     {triangle, points(3.5, 0, 3.5, 1, 3.5, 0), 0.75, 0.75, 0.75},
		"crisp and low":      {triangle, points(2.5, 0, 2.5, 1, 2.5, 0), 0.25, 0.25, 0.1875},
		"a step with itself": {step, step, 1, 0, 0.5},
		"constants":          {points(1, 0.25), points(9, 0.5), 0.25, 0.5, 0.25},
	} {
		t.Run(name, func(t *testing.T) {
			assert.InDelta(t, c.possibility, fuzzy.Possibility(c.pattern, c.fact), 1e-15)
			assert.InDelta(t, c.necessity, fuzzy.Necessity(c.pattern, c.fact), 1e-15)
			assert.InDelta(t, c.similarity, fuzzy.Similarity(c.pattern, c.fact), 1e-15)
		})
	}
}

// overlap finds the highest min(a, b) by search. Between corners it is concave.
func overlap(u fuzzy.Universe, a, b fuzzy.Set) float64 {
	both := func(x float64) float64 { return min(at(a, x), at(b, x)) }
	xs := corners(u, a, b)
	best := both(xs[0])
	for i, to := range xs[1:] {
		best = max(best, both(to))
		from := xs[i]
		for range 55 {
			if third := (to - from) / 3; both(from+third) < both(to-third) {
				from += third
			} else {
				to -= third
			}
		}
		best = max(best, both((from+to)/2))
	}
	return best
}

// hillOf returns s without vertical edges, and with its memberships rising up to a point and then falling.
func hillOf(s fuzzy.Set, summit int) fuzzy.Set {
	hill := slices.CompactFunc(slices.Clone(s), func(a, b fuzzy.Point) bool { return a.X == b.X })
	heights := make([]float64, len(hill))
	for i := range hill {
		heights[i] = hill[i].Y
	}
	summit = min(summit, len(hill))
	slices.Sort(heights[:summit])
	slices.Sort(heights[summit:])
	slices.Reverse(heights[summit:])
	for i := range hill {
		hill[i].Y = heights[i]
	}
	return hill
}

func TestMeasuresFollowTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		pattern, fact := drawSet(t, u), drawSet(t, u)
		if rapid.Bool().Draw(t, "hill") {
			fact = hillOf(fact, rapid.IntRange(0, len(fact)).Draw(t, "summit"))
		}
		possibility, necessity := overlap(u, pattern, fact), 1-overlap(u, pattern.Complement(), fact)
		require.InDelta(t, possibility, fuzzy.Possibility(pattern, fact), 1e-6)
		require.InDelta(t, possibility, fuzzy.Possibility(fact, pattern), 1e-6)
		require.InDelta(t, possibility, u.Intersection(pattern, fact).Height(), 1e-6)
		require.InDelta(t, necessity, fuzzy.Necessity(pattern, fact), 1e-6)
		require.InDelta(t, min(1, necessity+0.5)*possibility, fuzzy.Similarity(pattern, fact), 1e-6)
		require.Equal(t, possibility > 0, fuzzy.Possibility(pattern, fact) > 0, "whether they match at all")
	})
}

func TestTNorms(t *testing.T) {
	for norm, c := range map[fuzzy.TNorm]struct {
		name      string
		high, low float64
	}{
		fuzzy.Minimum:     {"min", 0.5, 0.25},
		fuzzy.Product:     {"product", 0.375, 0.125},
		fuzzy.Lukasiewicz: {"lukasiewicz", 0.25, 0},
	} {
		assert.Equal(t, c.name, norm.String())
		assert.InDelta(t, c.high, norm.And(0.5, 0.75), 0)
		assert.InDelta(t, c.low, norm.And(0.5, 0.25), 0)
	}
}

func TestLawsOfTNorms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := drawShare(t, "a"), drawShare(t, "b"), drawShare(t, "c")
		laxer := 1.0
		for _, norm := range []fuzzy.TNorm{fuzzy.Minimum, fuzzy.Product, fuzzy.Lukasiewicz} {
			require.InDelta(t, a, norm.And(a, 1), 0)
			require.InDelta(t, norm.And(a, b), norm.And(b, a), 0)
			require.InDelta(t, norm.And(a, norm.And(b, c)), norm.And(norm.And(a, b), c), 1e-15)
			require.LessOrEqual(t, norm.And(a, min(b, c)), norm.And(a, b)+1e-15)
			require.LessOrEqual(t, norm.And(a, b), laxer+1e-15)
			laxer = norm.And(a, b)
		}
	})
}
