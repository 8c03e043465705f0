package fuzzy_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
)

var maximumDefuzzifiers = []fuzzy.Defuzzifier{fuzzy.MeanOfPeaks, fuzzy.MeanOfMaxima, fuzzy.SmallestMaximum, fuzzy.LargestMaximum}

// mirroredContributions draws contributions in pairs that are symmetric about 50, so that maxima tie.
// Their corners lie on a coarse grid, where edges meet and some are vertical.
func mirroredContributions(t *rapid.T, v *fuzzy.Variable) (parts []fuzzy.Contribution) {
	implications := []fuzzy.Implication{fuzzy.Cutting, fuzzy.Scaling, fuzzy.Multiplying}
	for range rapid.IntRange(1, 4).Draw(t, "pairs") {
		x := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 10, 30, 40, 50, 70, 90, 100}), 4, 4).Draw(t, "corners")
		slices.Sort(x)
		term, err := v.Trapezoid(x[0], x[1], x[2], x[3])
		require.NoError(t, err)
		mirrored, err := v.Trapezoid(100-x[3], 100-x[2], 100-x[1], 100-x[0])
		require.NoError(t, err)
		strength := rapid.SampledFrom([]float64{0.1, 0.25, 0.3, 0.5, 0.9, 1}).Draw(t, "strength")
		implication := rapid.SampledFrom(implications).Draw(t, "implication")
		parts = append(parts, fuzzy.Contribution{term, strength, implication}, fuzzy.Contribution{mirrored, strength, implication})
	}
	return parts
}

func TestMaximaDoNotDependOnTheOrderOfContributions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for norm := range fuzzy.Sum + 1 {
			v := modelled(fuzzy.Method{Aggregation: norm})
			parts := mirroredContributions(t, v)
			// Some contributions are left out, so that the symmetry cannot hide a fault.
			some := rapid.Permutation(parts).Draw(t, "order")[:rapid.IntRange(1, len(parts)).Draw(t, "count")]
			shuffled := rapid.Permutation(some).Draw(t, "other order")
			for _, by := range maximumDefuzzifiers {
				want, _ := aggregate(v, some...).Result(by)
				got, _ := aggregate(v, shuffled...).Result(by)
				require.InDelta(t, want, got, 1e-9, "%s of %s", by, norm)
			}
		}
	})
}

func TestSymmetricContributionsHaveSymmetricMaxima(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for norm := range fuzzy.Sum + 1 {
			v := modelled(fuzzy.Method{Aggregation: norm})
			parts := rapid.Permutation(mirroredContributions(t, v)).Draw(t, "order")
			result := func(by fuzzy.Defuzzifier) float64 {
				x, _ := aggregate(v, parts...).Result(by)
				return x
			}
			require.InDelta(t, 50, result(fuzzy.MeanOfPeaks), 1e-9, norm)
			require.InDelta(t, 50, result(fuzzy.MeanOfMaxima), 1e-9, norm)
			require.InDelta(t, 100, result(fuzzy.SmallestMaximum)+result(fuzzy.LargestMaximum), 1e-9, norm)
		}
	})
}

func TestNoPlaceIsHigherThanAMaximum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for norm := range fuzzy.Sum + 1 {
			v := modelled(fuzzy.Method{Aggregation: norm})
			parts := mirroredContributions(t, v)[1:]
			heightAt := func(x float64) (y float64) {
				for _, part := range parts {
					y = norm.Or(y, v.Weaken(part).Membership(x))
				}
				return y
			}
			top, _ := aggregate(v, parts...).Result(fuzzy.SmallestMaximum)
			for x := 0.0; x <= 100; x += 0.5 {
				require.LessOrEqual(t, heightAt(x), heightAt(top)+1e-8, "%s at %g and %g", norm, x, top)
			}
		}
	})
}

func TestADipBetweenTwoCornersIsNoPlateau(t *testing.T) {
	v := modelled(fuzzy.Method{Aggregation: fuzzy.ProbabilisticSum})
	falling := fuzzy.Contribution{Set: fuzzy.Set{{0, 0.5}, {40, 0}}, Strength: 1}
	rising := fuzzy.Contribution{Set: fuzzy.Set{{0, 0}, {40, 0.5}, {50, 0}}, Strength: 1}
	plateau := fuzzy.Contribution{Set: fuzzy.Set{{70, 0}, {80, 0.5}, {90, 0.5}, {100, 0}}, Strength: 1}
	x, _ := aggregate(v, falling, rising, plateau).Result(fuzzy.MeanOfMaxima)
	assert.InDelta(t, 85, x, 1e-9)
}
