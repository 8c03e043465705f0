package fuzzy_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

func TestMembership(t *testing.T) {
	s := points(2, 0.25, 4, 0.75, 6, 0.75, 6, 1, 6, 0.5, 8, 0.125)
	for x, want := range map[float64]float64{-9: 0.25, 2: 0.25, 3: 0.5, 5: 0.75, 6: 1, 7: 0.3125, 8: 0.125, 99: 0.125} {
		assert.InDelta(t, want, s.Membership(x), 0, "at %g", x)
	}
	assert.InDelta(t, 0.5, points(3, 0.5).Membership(7), 0, "one point is a constant")
}

func TestMembershipAndHeightFollowTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s, height := drawSet(t, u), 0.0
		requireGraph(t, u, s, everywhere(u, s), s.Membership)
		for _, x := range corners(u, s) {
			height = max(height, at(s, x))
		}
		require.InDelta(t, height, s.Height(), 0)
	})
}

func TestWrittenPointsAreCleanedUp(t *testing.T) {
	for name, c := range map[string]struct{ written, set, term fuzzy.Set }{
		"level start":        {written: points(0, 0, 2, 0, 3, 0, 5, 1), set: points(3, 0, 5, 1)},
		"level middle":       {written: points(0, 0, 1, 1, 2, 1, 3, 1, 4, 0), set: points(0, 0, 1, 1, 3, 1, 4, 0)},
		"level end":          {points(3, 0, 5, 1, 6, 1, 9, 1), points(3, 0, 5, 1), points(3, 0, 5, 1, 9, 1)},
		"constant":           {written: points(2, 0.3, 7, 0.3), set: points(7, 0.3)},
		"straight slope":     {written: points(0, 0, 1, 0.25, 4, 1), set: points(0, 0, 1, 0.25, 4, 1)},
		"repeat":             {written: points(1, 0, 2, 1, 2+1e-9, 1-1e-9, 3, 0), set: points(1, 0, 2, 1, 3, 0)},
		"middle of an edge":  {written: points(5, 0, 5, 0.5, 5, 1, 7, 0), set: points(5, 0, 5, 1, 7, 0)},
		"fourth on an edge":  {written: points(5, 0, 5, 1, 5, 0.2, 5, 0.6), set: points(5, 0, 5, 1, 5, 0.6)},
		"rounding at limits": {written: points(-1e-9, -1e-9, 10+1e-9, 1+1e-9), set: points(0, 0, 10, 1)},
		"rounding in order":  {written: points(5, 0, 5-1e-9, 1), set: points(5, 0, 5, 1)},
	} {
		t.Run(name, func(t *testing.T) {
			set, err := ten.Set(c.written...)
			require.NoError(t, err)
			assert.Equal(t, c.set, set)
			if c.term == nil {
				c.term = c.set
			}
			term, err := ten.Term(c.written...)
			require.NoError(t, err)
			assert.Equal(t, c.term, term)
		})
	}
}

func TestFaultyPoints(t *testing.T) {
	for message, written := range map[string]fuzzy.Set{
		"at least one point":         nil,
		"x = 10.001 is outside":      points(10.001, 1),
		"x = NaN is outside":         points(math.NaN(), 1),
		"x = -Inf is outside":        points(math.Inf(-1), 1),
		"x = 2 comes after x = 3":    points(3, 0, 2, 1),
		"membership 1.01 at x = 3":   points(3, 1.01),
		"membership -0.5 at x = 3":   points(3, -0.5),
		"membership NaN at x = 3 is": points(3, math.NaN()),
	} {
		_, err := ten.Set(written...)
		assert.ErrorContains(t, err, message)
	}
}

func TestToleranceShrinksWithTheUniverse(t *testing.T) {
	tiny := fuzzy.Universe{From: 0, To: 1e-10}
	written := points(1e-11, 0, 3e-11, 1, 5e-11, 1, 7e-11, 0)
	set, err := tiny.Set(written...)
	require.NoError(t, err)
	assert.Equal(t, written, set)
	_, err = tiny.Set(points(2e-10, 1)...)
	assert.ErrorContains(t, err, "outside the universe")
}

func TestComplement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s := drawSet(t, u)
		requireGraph(t, u, s.Complement(), between(u, 3, s), func(x float64) float64 { return 1 - at(s, x) })
		requireGraph(t, u, s.Complement().Complement(), everywhere(u, s), s.Membership)
	})
}

func TestScaleBringsThePeakDownToTheHeight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u := drawUniverse(t)
		s, height := drawSet(t, u), drawShare(t, "height")
		factor := 1.0
		if s.Height() > height {
			factor = height / s.Height()
		}
		requireGraph(t, u, s.Scale(height), everywhere(u, s), func(x float64) float64 { return factor * at(s, x) })
	})
}
