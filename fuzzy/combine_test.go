package fuzzy_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

// Programs print the points of results, so which ones are kept is part of the behaviour.
func TestPointsOfUnionsAndIntersections(t *testing.T) {
	for name, c := range map[string]struct{ a, b, union, intersection fuzzy.Set }{
		"two constants":   {points(1, 0.2), points(7, 0.6), points(7, 0.6), points(1, 0.2)},
		"equal constants": {points(1, 0.2), points(7, 0.2), points(1, 0.2), points(7, 0.2)},
		"a constant": {points(1, 0, 5, 1, 7, 0), points(9, 0.25),
			points(2, 0.25, 5, 1, 6.5, 0.25), points(1, 0, 2, 0.25, 6.5, 0.25, 7, 0)},
		"a constant above": {points(1, 0, 5, 0.5, 7, 0), points(9, 0.75), points(1, 0.75), points(1, 0, 5, 0.5, 7, 0)},
		"all zero":         {points(3, 0, 4, 0), points(1, 0, 5, 1), points(1, 0, 5, 1), points(3, 0)},
		"apart":            {points(6, 0, 7, 1), points(1, 1, 2, 0), points(1, 1, 2, 0, 6, 0, 7, 1), points(6, 0)},
		"foot to foot":     {points(1, 1, 4, 0), points(4, 0, 7, 1), points(1, 1, 4, 0, 7, 1), points(1, 0)},
		"crossing":         {points(0, 1, 4, 0), points(2, 0, 6, 1), points(0, 1, 3, 0.25, 6, 1), points(2, 0, 3, 0.25, 4, 0)},
		"touching":         {points(0, 0, 4, 1), points(1, 0, 2, 0.5, 3, 0), points(0, 0, 2, 0.5, 4, 1), points(1, 0, 2, 0.5, 3, 0)},
		"a spike on a slope": {points(2, 0, 2, 1, 2, 0), points(0, 0, 8, 1),
			points(0, 0, 2, 0.25, 2, 1, 2, 0.25, 8, 1), points(2, 0, 2, 0.25, 2, 0)},
		"an edge where the other ends": {points(6, 0, 6, 1), points(2, 0, 6, 0.25), points(2, 0, 6, 0.25, 6, 1), points(6, 0, 6, 0.25)},
		"two edges":                    {points(5, 0, 5, 1), points(5, 0.5, 5, 0), points(5, 0.5, 5, 1), points(5, 0, 5, 0.5, 5, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			assertPoints(t, c.union, ten.Union(c.a, c.b))
			assertPoints(t, c.intersection, ten.Intersection(c.a, c.b))
		})
	}
}

func TestCutKeepsEverySpike(t *testing.T) {
	assertPoints(t, points(1, 0, 1, 0.3, 1, 0, 8, 0, 8, 0.3, 8, 0), ten.Cut(points(1, 0, 1, 1, 1, 0, 8, 0, 8, 0.7, 8, 0), 0.3))
}

func TestOperationsArePointwise(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		a, b, height := drawSet(t, u), drawSet(t, u), drawShare(t, "height")
		before := slices.Concat(a, b)
		union, intersection, cut := u.Union(a, b), u.Intersection(a, b), u.Cut(a, height)
		xs := everywhere(u, a, b, union, intersection, cut)
		requireGraph(t, u, union, xs, func(x float64) float64 { return max(at(a, x), at(b, x)) })
		requireGraph(t, u, intersection, xs, func(x float64) float64 { return min(at(a, x), at(b, x)) })
		requireGraph(t, u, cut, xs, func(x float64) float64 { return min(at(a, x), height) })
		require.Equal(t, before, slices.Concat(a, b), "the operands have changed")
	})
}

func TestLawsOfSets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		a, b, c := drawSet(t, u), drawSet(t, u), drawSet(t, u)
		same := func(law string, left, right fuzzy.Set) {
			t.Log(law)
			requireGraph(t, u, left, everywhere(u, a, b, c, left, right), right.Membership)
		}
		for _, dual := range [][2]func(a, b fuzzy.Set) fuzzy.Set{{u.Union, u.Intersection}, {u.Intersection, u.Union}} {
			or, and := dual[0], dual[1]
			same("idempotence", or(a, a), a)
			same("commutativity", or(a, b), or(b, a))
			same("associativity", or(a, or(b, c)), or(or(a, b), c))
			same("absorption", or(a, and(a, b)), a)
			same("distributivity", or(a, and(b, c)), and(or(a, b), or(a, c)))
			// On an edge itself, a set and its complement both take their highest value.
			t.Log("De Morgan")
			requireGraph(t, u, or(a, b).Complement(), between(u, 3, a, b), and(a.Complement(), b.Complement()).Membership)
		}
	})
}

// This is what inference does: a few terms, cut at many heights, share their slopes.
func TestMergingCutsOfTheSameTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		terms := []fuzzy.Set{drawSet(t, u), drawSet(t, u), drawSet(t, u)}
		heights := make([]float64, len(terms))
		merged := points(u.From, 0)
		for range 8 {
			i, height := rapid.IntRange(0, 2).Draw(t, "term"), drawShare(t, "height")
			merged, heights[i] = u.Union(merged, u.Cut(terms[i], height)), max(heights[i], height)
		}
		requireGraph(t, u, merged, everywhere(u, append(terms, merged)...), func(x float64) float64 {
			return max(min(at(terms[0], x), heights[0]), min(at(terms[1], x), heights[1]), min(at(terms[2], x), heights[2]))
		})
	})
}

func TestSetsLargerThanAnyBuffer(t *testing.T) {
	var comb fuzzy.Set
	for i := range 501 {
		comb = append(comb, fuzzy.Point{X: float64(i) / 50, Y: float64(i % 2)})
	}
	require.Len(t, ten.Union(comb, comb.Complement()), 1001)
	require.Len(t, ten.Cut(comb, 0.5), 751)
	require.InDelta(t, 0.5, fuzzy.Necessity(comb, comb), tolerance)
}
