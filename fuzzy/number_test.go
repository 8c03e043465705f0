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

var wide = fuzzy.Universe{From: -1000, To: 1000}

func trapezoid(a, b, c, d float64) fuzzy.Number {
	return fuzzy.Number{Universe: wide, Set: points(a, 0, b, 1, c, 1, d, 0)}
}

func TestAlphaCut(t *testing.T) {
	twoPeaks := points(1, 0, 3, 1, 4, 0.5, 5, 0.5, 6, 0.75, 6, 0)
	for _, c := range []struct {
		set   fuzzy.Set
		alpha float64
		want  []fuzzy.Interval
	}{
		{twoPeaks, 0, []fuzzy.Interval{{From: 1, To: 6}}},
		{twoPeaks, 0.5, []fuzzy.Interval{{From: 2, To: 6}}},
		{twoPeaks, 0.75, []fuzzy.Interval{{From: 2.5, To: 3.5}, {From: 6, To: 6}}},
		{twoPeaks, 1, []fuzzy.Interval{{From: 3, To: 3}}},
		{points(2, 1, 4, 0, 6, 0, 8, 1), 0, []fuzzy.Interval{{From: 0, To: 4}, {From: 6, To: 10}}},
		{points(2, 0.5), 0.6, nil},
		{points(2, 0), 0, nil},
	} {
		assert.Equal(t, c.want, ten.AlphaCut(c.set, c.alpha), "%v at %g", c.set, c.alpha)
	}
}

func TestAlphaCutHoldsWhatIsHighEnough(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s, alpha := drawSet(t, u), drawShare(t, "alpha")
		cut := u.AlphaCut(s, alpha)
		for i, part := range cut {
			require.True(t, u.Contains(part.From) && u.Contains(part.To) && part.From <= part.To && (i == 0 || cut[i-1].To < part.From), cut)
		}
		for _, x := range append(corners(u, s), between(u, 20, s)...) {
			inside := slices.ContainsFunc(cut, func(part fuzzy.Interval) bool { return part.From <= x && x <= part.To })
			if y := at(s, x); math.Abs(y-alpha) > tolerance {
				require.Equal(t, y > alpha, inside, "%v in %v", x, cut)
			}
		}
	})
}

func TestCalculate(t *testing.T) {
	age, weight := trapezoid(43, 53, 63, 73), trapezoid(62, 66, 76, 80)
	for name, c := range map[string]struct {
		op   fuzzy.Operator
		a, b fuzzy.Number
		want fuzzy.Set
	}{
		"sum":           {fuzzy.Add, age, weight, points(105, 0, 119, 1, 139, 1, 153, 0)},
		"difference":    {fuzzy.Subtract, age, weight, points(-37, 0, -23, 1, -3, 1, 11, 0)},
		"crisp factor":  {fuzzy.Multiply, fuzzy.Exactly(-2), age, points(-146, 0, -126, 1, -106, 1, -86, 0)},
		"crisp divisor": {fuzzy.Divide, weight, fuzzy.Exactly(2), points(31, 0, 33, 1, 38, 1, 40, 0)},
		"times zero":    {fuzzy.Multiply, age, fuzzy.Exactly(0), points(0, 0, 0, 1, 0, 0)},
		"both crisp":    {fuzzy.Divide, fuzzy.Exactly(6), fuzzy.Exactly(4), points(1.5, 0, 1.5, 1, 1.5, 0)},
		"shoulder": {fuzzy.Add, fuzzy.Number{Universe: ten, Set: points(2, 1, 4, 0)}, fuzzy.Exactly(1),
			points(1, 0, 1, 1, 3, 1, 5, 0)},
		"the lower height": {fuzzy.Add, fuzzy.Number{Universe: ten, Set: points(1, 0, 2, 0.5, 3, 0)}, trapezoid(0, 2, 2, 4),
			points(1, 0, 3, 0.5, 5, 0.5, 7, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := wide.Calculate(c.op, c.a, c.b)
			require.NoError(t, err)
			assertPoints(t, c.want, got)
		})
	}
}

func TestCalculateFailures(t *testing.T) {
	one := fuzzy.Exactly(1)
	for _, divisor := range []fuzzy.Number{trapezoid(-1, 1, 2, 3), trapezoid(0, 1, 2, 3), fuzzy.Exactly(0)} {
		_, err := wide.Calculate(fuzzy.Divide, one, divisor)
		require.ErrorIs(t, err, fuzzy.ErrZeroDivisor)
	}
	for message, number := range map[string]fuzzy.Number{
		"runs from 6 to 11, outside the universe": trapezoid(5, 6, 7, 10),
		"0 everywhere":            {Universe: ten, Set: points(1, 0)},
		"rises again after x = 2": {Universe: ten, Set: points(1, 1, 2, 0, 3, 1)},
	} {
		_, err := ten.Calculate(fuzzy.Add, number, one)
		assert.ErrorContains(t, err, message)
	}
}

// drawNumber draws a set that rises and then falls, perhaps by steps and ledges.
func drawNumber(t *rapid.T, u fuzzy.Universe) fuzzy.Number {
	rising, falling := drawSorted(t, rapid.IntRange(0, 2).Draw(t, "rising"), "y"), drawSorted(t, rapid.IntRange(0, 2).Draw(t, "falling"), "y")
	slices.Reverse(falling)
	ys, height := slices.Concat(rising, []float64{1}, falling), 1-drawShare(t, "shortfall")/2
	if rapid.Bool().Draw(t, "has feet") {
		ys = slices.Concat([]float64{0}, ys, []float64{0})
	}
	var written fuzzy.Set
	for i, share := range drawSorted(t, len(ys), "x") {
		written = append(written, fuzzy.Point{X: within(u, share), Y: ys[i] * height})
	}
	s, err := u.Set(written...)
	require.NoError(t, err)
	t.Logf("number %v", s)
	return fuzzy.Number{Universe: u, Set: s}
}

func TestCalculateIsIntervalArithmeticAtEachLevel(t *testing.T) {
	for name, c := range map[string]struct {
		op    fuzzy.Operator
		crisp func(a, b float64) float64
	}{
		"add":      {fuzzy.Add, func(a, b float64) float64 { return a + b }},
		"subtract": {fuzzy.Subtract, func(a, b float64) float64 { return a - b }},
		"multiply": {fuzzy.Multiply, func(a, b float64) float64 { return a * b }},
		"divide":   {fuzzy.Divide, func(a, b float64) float64 { return a / b }},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			a := drawNumber(t, fuzzy.Universe{From: -10, To: 15})
			b := drawNumber(t, rapid.SampledFrom([]fuzzy.Universe{{From: 1, To: 6}, {From: -20, To: -2}}).Draw(t, "universe"))
			got, err := wide.Calculate(c.op, a, b)
			require.NoError(t, err)
			height := min(a.Set.Height(), b.Set.Height())
			require.InDelta(t, height, got.Height(), tolerance)
			// Just off the twentieths, rounding cannot decide on which side of a ledge a level is.
			for alpha := 1e-7; alpha < height; alpha += 0.05 {
				x, y, z := a.Universe.AlphaCut(a.Set, alpha)[0], b.Universe.AlphaCut(b.Set, alpha)[0], wide.AlphaCut(got, alpha)
				ends := []float64{c.crisp(x.From, y.From), c.crisp(x.From, y.To), c.crisp(x.To, y.From), c.crisp(x.To, y.To)}
				require.Len(t, z, 1)
				require.InDeltaSlice(t, []float64{slices.Min(ends), slices.Max(ends)}, []float64{z[0].From, z[0].To}, 0.05, "at %g in %v", alpha, got)
			}
		}))
	}
}

func TestLess(t *testing.T) {
	for name, c := range map[string]struct {
		a, b fuzzy.Number
		want float64
	}{
		"clearly":            {trapezoid(1, 2, 3, 4), trapezoid(5, 6, 7, 8), 1},
		"clearly not":        {trapezoid(5, 6, 7, 8), trapezoid(1, 2, 3, 4), 0},
		"partly":             {trapezoid(62, 66, 76, 80), trapezoid(43, 53, 63, 73), 11. / 14},
		"crisp":              {fuzzy.Exactly(2), fuzzy.Exactly(3), 1},
		"crisp and equal":    {fuzzy.Exactly(3), fuzzy.Exactly(3), 0},
		"both zero":          {fuzzy.Exactly(0), fuzzy.Exactly(0), 0},
		"crisp on a slope":   {fuzzy.Exactly(3.5), trapezoid(1, 2, 3, 5), 0.75},
		"a slope below zero": {trapezoid(-1, 3, 4, 5), fuzzy.Exactly(0), 0.25},
		"foot on the number": {trapezoid(3, 4, 5, 6), fuzzy.Exactly(3), 0},
		"edge to edge":       {trapezoid(3, 3, 5, 5), trapezoid(1, 1, 3, 3), 0},
	} {
		t.Run(name, func(t *testing.T) { assert.InDelta(t, c.want, fuzzy.Less(c.a, c.b), 1e-12) })
	}
}

func TestLessAgreesWithSampling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		a, b := drawSet(t, u), drawSet(t, u)
		xs := append(corners(u, a, b), between(u, 200, a, b)...)
		slices.Sort(xs)
		var want, earlier float64
		for _, x := range xs {
			want, earlier = max(want, min(earlier, at(b, x))), max(earlier, at(a, x))
		}
		require.InDelta(t, want, fuzzy.Less(fuzzy.Number{Universe: u, Set: a}, fuzzy.Number{Universe: u, Set: b}), 0.006)
	})
}
