package fuzzy_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/fuzzy"
)

func someCurves(t *testing.T) map[string]fuzzy.Curve {
	t.Helper()
	sound := func(c fuzzy.Curve, err error) fuzzy.Curve {
		require.NoError(t, err)
		return c
	}
	return map[string]fuzzy.Curve{
		"gauss": sound(fuzzy.GaussCurve(50, 10)), "narrow": sound(fuzzy.GaussCurve(33.3, 0.5)), "far": sound(fuzzy.GaussCurve(-60, 20)),
		"gauss2": sound(fuzzy.Gauss2Curve(30, 5, 60, 20)), "bell": sound(fuzzy.BellCurve(50, 10, 1.5)),
		"sigmoid": fuzzy.SigmoidCurve(50, -0.2), "difference": fuzzy.SigmoidDifference(20, 1, 40, 1), "product": fuzzy.SigmoidProduct(20, 1, 70, -1),
		"s": sound(fuzzy.SCurve(20, 100)), "z": sound(fuzzy.ZCurve(20, 100)), "step": sound(fuzzy.SCurve(70, 70)), "pi": sound(fuzzy.PICurve(0, 20, 40, 120)),
		"cosine": sound(fuzzy.CosineCurve(50, 80)), "concave": sound(fuzzy.ConcaveCurve(80, 90)), "spike": sound(fuzzy.SpikeCurve(50, 100)),
	}
}

func TestCurvesFollowTheirFormulas(t *testing.T) {
	curves := someCurves(t)
	for name, want := range map[string]float64{
		"gauss": math.Exp(-2), "far": math.Exp(-21.125), "gauss2": math.Exp(-0.125), "bell": 1. / 9, "sigmoid": 1 / (1 + math.Exp(4)),
		"difference": math.Exp(-30), "product": 0.5, "s": 0.71875, "z": 0.28125, "step": 1, "pi": 0.71875,
		"cosine": 0.5, "concave": 1. / 3, "spike": math.Exp(-2),
	} {
		assert.InEpsilon(t, want, curves[name].Membership(70), 1e-8, name)
	}
}

func TestCurvesWithoutWidthAreRefused(t *testing.T) {
	for name, result := range map[string]func() (fuzzy.Curve, error){
		"gauss": func() (fuzzy.Curve, error) { return fuzzy.GaussCurve(1, 0) },
		"bell":  func() (fuzzy.Curve, error) { return fuzzy.BellCurve(1, 0, 1) },
		"s":     func() (fuzzy.Curve, error) { return fuzzy.SCurve(2, 1) },
		"pi":    func() (fuzzy.Curve, error) { return fuzzy.PICurve(1, 2, 4, 3) },
	} {
		_, err := result()
		assert.Error(t, err, name)
	}
}

func TestTracingIsAccurateAtEveryHeight(t *testing.T) {
	v := modelled(fuzzy.Method{})
	for name, curve := range someCurves(t) {
		set := v.Trace(curve)
		require.NoError(t, v.Value(set).Check(), name)
		assert.Less(t, len(set), 600, name)
		for x := 0.013; x < 100; x += 0.07 {
			switch y := curve.Membership(x); {
			case y > 0.1*set.Height():
				require.InEpsilon(t, y, set.Membership(x), 0.002, "%s at %g", name, x)
			case y > 1e-6*set.Height():
				require.InEpsilon(t, y, set.Membership(x), 0.03, "%s at %g", name, x)
			}
		}
	}
}

func TestCrispNumbersAreJudgedByFormulas(t *testing.T) {
	v := modelled(fuzzy.Method{Bounds: fuzzy.Open})
	require.NoError(t, v.DefineCurve("mid", someCurves(t)["gauss"]))
	require.NoError(t, v.Define("wide", fuzzy.Set{{-100, 0}, {0, 1}, {200, 0}}))
	require.NoError(t, v.Define("edge", fuzzy.Set{{20, 0}, {20, 1}, {30, 0}}))
	for _, c := range []struct {
		expression string
		x, want    float64
	}{
		{"mid", 150, math.Exp(-50)}, {"very mid", 60, math.Exp(-1)}, {"wide", -75, 0.25}, {"somewhat wide", 198, 0.1},
		{"not edge", 20, 0}, {"edge or wide", 150, 0.25}, {"wide and not mid", 50, 0},
	} {
		pattern, err := v.ParsePattern(strings.Fields(c.expression), nil)
		require.NoError(t, err)
		reading, err := v.Crisp(c.x, 0)
		require.NoError(t, err)
		assert.InDelta(t, c.want, pattern.Possibility(reading), c.want*1e-12, c.expression)
		assert.InDelta(t, c.want, pattern.Necessity(reading), c.want*1e-12, c.expression)
	}

	wide, err := v.ParsePattern([]string{"wide"}, nil)
	require.NoError(t, err)
	assert.Equal(t, fuzzy.Set{{0, 1}, {100, 0.5}}, wide.Set, "the set is cut off at the limits")
	assert.InDelta(t, 1./3, wide.Possibility(fuzzy.Set{{100, 0}, {200, 1}, {300, 0}}), 1e-12, "but a vague input sees the whole term")
}

func TestBoundsDecideWhatBecomesOfAnInputOutside(t *testing.T) {
	_, err := modelled(fuzzy.Method{}).Crisp(120, 0)
	require.Error(t, err)
	for bounds, want := range map[fuzzy.Bounds]float64{fuzzy.Open: 120, fuzzy.Clamped: 100} {
		v := modelled(fuzzy.Method{Bounds: bounds})
		set, err := v.Crisp(120, 0)
		require.NoError(t, err)
		assert.InDelta(t, want, v.Defuzzify(set), 0)
	}
}
