package fuzzy_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

func modelled(method fuzzy.Method) *fuzzy.Variable {
	return &fuzzy.Variable{Name: "v", Universe: fuzzy.Universe{From: 0, To: 100}, Method: &method}
}

func aggregate(v *fuzzy.Variable, parts ...fuzzy.Contribution) *fuzzy.Aggregator {
	a := new(fuzzy.Aggregator)
	a.Start(v)
	for _, part := range parts {
		a.Add(part)
	}
	return a
}

func TestAggregateIsTheNormOfTheWeakenedMemberships(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		norm := fuzzy.SNorm(rapid.IntRange(0, int(fuzzy.Sum)).Draw(t, "norm"))
		v := modelled(fuzzy.Method{Aggregation: norm})
		var terms []fuzzy.Set
		for range 3 {
			x := rapid.SliceOfN(rapid.IntRange(0, 10), 4, 4).Draw(t, "corners")
			slices.Sort(x)
			term, err := v.Trapezoid(10*float64(x[0]), 10*float64(x[1]), 10*float64(x[2]), 10*float64(x[3]))
			require.NoError(t, err)
			terms = append(terms, term, term.Complement())
		}
		// Every strength is as small as this, since only their ratios should matter.
		scale := rapid.SampledFrom([]float64{1, 1e-20}).Draw(t, "scale")
		parts := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) fuzzy.Contribution {
			return fuzzy.Contribution{
				Set: rapid.SampledFrom(terms).Draw(t, "term"), Strength: scale * rapid.Float64Range(0.01, 1).Draw(t, "strength"),
				Implication: rapid.SampledFrom([]fuzzy.Implication{fuzzy.Cutting, fuzzy.Multiplying}).Draw(t, "implication"),
			}
		}), 1, 9).Draw(t, "parts")
		set, height := aggregate(v, parts...).Set()
		require.NoError(t, v.Value(set).Check())
		for x := 0.37; x < 100; x += 1.1 {
			want := 0.0
			for _, part := range parts {
				and := fuzzy.Minimum
				if part.Implication == fuzzy.Multiplying {
					and = fuzzy.Product
				}
				want = norm.Or(want, and.And(part.Set.Membership(x), part.Strength))
			}
			tolerance := 1e-9
			if norm == fuzzy.ProbabilisticSum {
				tolerance = 1e-3
			}
			require.InDelta(t, want, height*set.Membership(x), scale*tolerance, "at %g", x)
		}
	})
}

func TestDefuzzifiersOfSpikes(t *testing.T) {
	spike := func(x, weight float64) fuzzy.Contribution {
		return fuzzy.Contribution{Set: fuzzy.Exactly(x).Set, Strength: weight}
	}
	parts := []fuzzy.Contribution{spike(10, 0.5), spike(10, 0.25), spike(250, 0.25)}
	for name, c := range map[string]struct {
		method fuzzy.Method
		want   float64
	}{
		"each rule counts":      {fuzzy.Method{Aggregation: fuzzy.Sum, Defuzzifier: fuzzy.WeightedAverage}, 70},
		"the strongest counts":  {fuzzy.Method{Defuzzifier: fuzzy.WeightedAverage}, 90},
		"sum":                   {fuzzy.Method{Aggregation: fuzzy.Sum, Defuzzifier: fuzzy.WeightedSum}, 70},
		"the centroid":          {fuzzy.Method{}, 90},
		"the highest":           {fuzzy.Method{Defuzzifier: fuzzy.LargestMaximum}, 10},
		"probabilistic weights": {fuzzy.Method{Aggregation: fuzzy.ProbabilisticSum, Defuzzifier: fuzzy.WeightedSum}, 68.75},
	} {
		c.method.Sugeno, c.method.Bounds = true, fuzzy.Open
		x, ok := aggregate(modelled(c.method), parts...).Result(c.method.Defuzzifier)
		assert.True(t, ok, name)
		assert.InDelta(t, c.want, x, 1e-12, name)
	}
	x, _ := aggregate(modelled(fuzzy.Method{Sugeno: true, Bounds: fuzzy.Clamped}), spike(250, 1)).Result(fuzzy.WeightedAverage)
	assert.InDelta(t, 100, x, 0)
}

func TestNothingConcludedHasNoResult(t *testing.T) {
	for by := range fuzzy.WeightedSum + 1 {
		_, ok := aggregate(modelled(fuzzy.Method{}), fuzzy.Contribution{Set: fuzzy.Set{{0, 1}, {9, 0}}}).Result(by)
		assert.False(t, ok, by)
	}
}

func TestMeanOfMaximaByLength(t *testing.T) {
	plateaus := fuzzy.Set{{0, 1}, {10, 1}, {20, 0}, {60, 0}, {70, 1}}
	assert.InDelta(t, 65, modelled(fuzzy.Method{Defuzzifier: fuzzy.MeanOfMaxima}).Defuzzify(plateaus), 1e-12)
	assert.InDelta(t, 45, modelled(fuzzy.Method{Defuzzifier: fuzzy.MeanOfPeaks}).Defuzzify(plateaus), 1e-12)
}
