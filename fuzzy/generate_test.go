package fuzzy_test

import (
	"flag"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

// TestMain makes the property tests repeatable. For a longer search, give
// -rapid.seed=0 -rapid.checks=100000.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}

// tolerance allows for rounding in a membership, or in an x as a share of its universe.
const tolerance = 1e-7

var ten = fuzzy.Universe{From: 0, To: 10}

// points returns the set through x1, y1, x2, y2 and so on, exactly as given.
func points(coordinates ...float64) fuzzy.Set {
	var s fuzzy.Set
	for pair := range slices.Chunk(coordinates, 2) {
		s = append(s, fuzzy.Point{X: pair[0], Y: pair[1]})
	}
	return s
}

func assertPoints(t *testing.T, want, got fuzzy.Set) {
	t.Helper()
	require.Len(t, got, len(want), "got %v", got)
	for i := range want {
		assert.InDelta(t, want[i].X, got[i].X, 1e-12, "x of point %d in %v", i, got)
		assert.InDelta(t, want[i].Y, got[i].Y, 1e-12, "y of point %d in %v", i, got)
	}
}

func drawUniverse(t *rapid.T) fuzzy.Universe {
	return rapid.SampledFrom([]fuzzy.Universe{ten, {From: -75, To: 75}, {From: 1000, To: 1001}, {From: 0, To: 1e-9}, {From: -3e9, To: 1e9}}).Draw(t, "universe")
}

// drawShare draws from 0 to 1. Half the draws come from a coarse grid, so that
// sets share corners, edges and heights.
func drawShare(t *rapid.T, label string) float64 {
	steps := rapid.SampledFrom([]int{5, 997}).Draw(t, "grid")
	return float64(rapid.IntRange(0, steps).Draw(t, label)) / float64(steps)
}

func within(u fuzzy.Universe, share float64) float64 { return min(u.From+share*(u.To-u.From), u.To) }

func drawSorted(t *rapid.T, n int, label string) []float64 {
	shares := make([]float64, n)
	for i := range shares {
		shares[i] = drawShare(t, label)
	}
	slices.Sort(shares)
	return shares
}

// drawSet draws any set: constants, shoulders, steps, spikes and dips included.
func drawSet(t *rapid.T, u fuzzy.Universe) fuzzy.Set {
	var written fuzzy.Set
	for _, share := range slices.Compact(drawSorted(t, rapid.IntRange(1, 6).Draw(t, "corners"), "x")) {
		for range rapid.SampledFrom([]int{1, 1, 1, 2, 3}).Draw(t, "points at x") {
			y := 0.0
			if rapid.IntRange(0, 3).Draw(t, "raised") > 0 {
				y = drawShare(t, "y")
			}
			written = append(written, fuzzy.Point{X: within(u, share), Y: y})
		}
	}
	s, err := u.Term(written...)
	require.NoError(t, err)
	t.Logf("set %v", s)
	return s
}

// at is the definition of membership, written without regard to speed.
func at(s fuzzy.Set, x float64) float64 {
	y := 0.0
	if first := s[0]; x < first.X {
		y = first.Y
	}
	if last := s[len(s)-1]; x > last.X {
		y = last.Y
	}
	for i, p := range s {
		if p.X == x {
			y = max(y, p.Y)
		}
		if i > 0 && s[i-1].X < x && x < p.X {
			y = s[i-1].Y + (p.Y-s[i-1].Y)*(x-s[i-1].X)/(p.X-s[i-1].X)
		}
	}
	return y
}

// corners returns the limits of u and every x at which a set has a point, in order.
func corners(u fuzzy.Universe, sets ...fuzzy.Set) []float64 {
	xs := []float64{u.From, u.To}
	for _, p := range slices.Concat(sets...) {
		xs = append(xs, p.X)
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// between returns n evenly spread samples in each gap between corners, except
// gaps that only rounding has made.
func between(u fuzzy.Universe, n int, sets ...fuzzy.Set) []float64 {
	var samples []float64
	xs := corners(u, sets...)
	for i, to := range xs[1:] {
		for k := 0; k < n && to-xs[i] > tolerance*(u.To-u.From); k++ {
			samples = append(samples, xs[i]+(to-xs[i])*(float64(k)+0.5)/float64(n))
		}
	}
	return samples
}

// everywhere returns the corners and some samples between them.
func everywhere(u fuzzy.Universe, sets ...fuzzy.Set) []float64 {
	return append(corners(u, sets...), between(u, 3, sets...)...)
}

// requireGraph checks that got is a proper set, with the wanted membership at each x.
func requireGraph(t *rapid.T, u fuzzy.Universe, got fuzzy.Set, xs []float64, want func(x float64) float64) {
	require.NoError(t, (&fuzzy.Variable{Universe: u}).Value(got).Check(), "got %v", got)
	for _, x := range xs {
		if !(math.Abs(at(got, x)-want(x)) <= tolerance) {
			t.Fatalf("at %v the membership is %v, not %v, in %v", x, at(got, x), want(x), got)
		}
	}
}
