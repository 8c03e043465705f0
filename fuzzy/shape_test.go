package fuzzy_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

type outcome struct {
	set fuzzy.Set
	err error
}

func made(set fuzzy.Set, err error) outcome { return outcome{set, err} }

func TestShapes(t *testing.T) {
	for name, c := range map[string]struct {
		got  outcome
		want fuzzy.Set
	}{
		"S":                 {made(ten.S(1, 9)), points(1, 0, 2, 1./32, 3, 1./8, 4, 9./32, 5, .5, 6, 23./32, 7, 7./8, 8, 31./32, 9, 1)},
		"Z":                 {made(ten.Z(1, 9)), points(1, 1, 2, 31./32, 3, 7./8, 4, 23./32, 5, .5, 6, 9./32, 7, 1./8, 8, 1./32, 9, 0)},
		"PI":                {made(ten.PI(4, 6)), points(2, 0, 3, 1./8, 4, .5, 5, 7./8, 6, 1, 7, 7./8, 8, .5, 9, 1./8, 10, 0)},
		"PI that just fits": {made(ten.PI(4+1e-9, 6)), points(2, 0, 3, 1./8, 4, .5, 5, 7./8, 6, 1, 7, 7./8, 8, .5, 9, 1./8, 10, 0)},
		"step up":           {made(ten.S(3, 3)), points(3, 0, 3, 1)},
		"step down":         {made(ten.Z(3, 3)), points(3, 1, 3, 0)},
		"spike":             {made(ten.PI(0, 3)), points(3, 0, 3, 1, 3, 0)},
		"triangle":          {made(ten.Triangle(1, 2, 7)), points(1, 0, 2, 1, 7, 0)},
		"right triangle":    {made(ten.Triangle(0, 0, 7)), points(0, 0, 0, 1, 7, 0)},
		"trapezoid":         {made(ten.Trapezoid(1, 2, 4, 7)), points(1, 0, 2, 1, 4, 1, 7, 0)},
		"rectangle":         {made(ten.Trapezoid(2, 2, 4, 4)), points(2, 0, 2, 1, 4, 1, 4, 0)},
		"crisp":             {made(ten.Crisp(4, 0)), points(4, 0, 4, 1, 4, 0)},
		"crisp and spread":  {made(ten.Crisp(4, 1)), points(3, 0, 4, 1, 5, 0)},
		"crisp near limit":  {made(ten.Crisp(9, 3)), points(6, 0, 9, 1, 10, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			require.NoError(t, c.got.err)
			assertPoints(t, c.want, c.got.set)
		})
	}
}

func TestFaultyShapes(t *testing.T) {
	for message, got := range map[string]outcome{
		"x = -1 is outside":           made(ten.S(-1, 5)),
		"x = 11 is outside":           made(ten.Z(1, 11)),
		"starts at 6, which is after": made(ten.S(6, 5)),
		"half-width -1 is negative":   made(ten.PI(-1, 5)),
		"x = 12 is outside":           made(ten.PI(3, 9)),
		"x = 13 is outside":           made(ten.PI(0, 13)),
		"x = NaN is outside":          made(ten.PI(math.NaN(), 5)),
		"x = 2 comes after x = 3":     made(ten.Triangle(3, 2, 5)),
		"x = 14 is outside":           made(ten.Crisp(14, 1)),
		"spread -1 is negative":       made(ten.Crisp(4, -1)),
		"x = 15 is outside":           made(ten.Gaussian(15, 1)),
		"deviation 0 is not":          made(ten.Gaussian(5, 0)),
		"deviation +Inf is not":       made(ten.Gaussian(5, math.Inf(1))),
	} {
		assert.ErrorContains(t, got.err, message)
	}
}

func TestCurvesStayInTheUniverseAndReachOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u, ends := drawUniverse(t), drawSorted(t, 2, "end")
		a, c := within(u, ends[0]), within(u, ends[1])
		for _, got := range []outcome{made(u.S(a, c)), made(u.Z(a, c)), made(u.PI(min(a-u.From, u.To-a)/2, a)), made(u.Crisp(a, c-a))} {
			require.NoError(t, got.err)
			require.NoError(t, (&fuzzy.Variable{Universe: u}).Value(got.set).Check())
			require.InDelta(t, 1, got.set.Height(), 0)
		}
	})
}

func TestGaussianIsCloseToTheBellCurve(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		mean, deviation := within(u, drawShare(t, "mean")), (u.To-u.From)*(0.001+2*drawShare(t, "deviation"))
		s, err := u.Gaussian(mean, deviation)
		require.NoError(t, err)
		require.InDelta(t, 1, s.Membership(mean), 0)
		for _, x := range everywhere(u, s) {
			z := (x - mean) / deviation
			require.InDelta(t, math.Exp(-z*z/2), at(s, x), 0.002)
		}
	})
}
