package value_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/value"
)

// drawTerms returns named sets whose corners often coincide.
func drawTerms(t *rapid.T, v *fuzzy.Variable) (terms []value.Value) {
	for _, name := range []string{"a", "b", "c", "d"} {
		xs := rapid.SliceOfN(rapid.IntRange(0, 20), 1, 6).Draw(t, "xs")
		slices.Sort(xs)
		var points []fuzzy.Point
		for _, x := range xs {
			points = append(points, fuzzy.Point{X: float64(x) / 2, Y: rapid.SampledFrom([]float64{0, 0, 0.3, 0.5, 1, 1}).Draw(t, "y")})
		}
		set, err := v.Universe.Term(points...)
		require.NoError(t, err)
		terms = append(terms, value.Fuzzy(fuzzy.Value{Variable: v, Name: name, Set: set}))
	}
	return terms
}

// The reference is the definition: cut or scale each conclusion, and merge it at once.
func TestGatheringGivesWhatMergingAtEveryStepGives(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := &fuzzy.Variable{Name: "v", Universe: fuzzy.Universe{From: 0, To: 10}}
		terms, most := drawTerms(t, v), rapid.SampledFrom([]int{2, 8, 1024}).Draw(t, "most")
		strengths := rapid.OneOf(rapid.SampledFrom([]float64{0, 1e-17, 0.3, 0.5, 1}), rapid.Float64Range(0.001, 1))
		var lazy value.Value
		var eager fuzzy.Value
		var aggregator fuzzy.Aggregator
		for step := range rapid.IntRange(1, 20).Draw(t, "steps") {
			term := rapid.SampledFrom(terms).Draw(t, "term")
			w := value.Weakening{Strength: strengths.Draw(t, "strength"), Usual: fuzzy.Cutting}
			added := *term.Fuzzy()
			if rapid.Bool().Draw(t, "max-prod") {
				w.Usual = fuzzy.Scaling
				if w.Strength < 1 {
					added = v.Value(added.Set.Scale(w.Strength))
				}
			} else if w.Strength < 1 {
				added = v.Value(v.Cut(added.Set, w.Strength))
			}
			lazy = lazy.Merge(most, w.Of(term))
			if step > 0 {
				added = eager.Merge(added)
			}
			eager = added

			lazy.Gather(&aggregator, fuzzy.Centroid)
			got, gotArea := aggregator.Defuzzify(fuzzy.Centroid)
			want, wantArea := v.Centroid(eager.Set)
			require.Equal(t, wantArea, gotArea)
			require.InDelta(t, want, got, 1e-9)
			require.GreaterOrEqual(t, 8*lazy.Points(1<<20), len(eager.Set))
			if rapid.Bool().Draw(t, "look") {
				require.Equal(t, eager, *lazy.Fuzzy())
			}
		}
		require.Equal(t, eager, *lazy.Fuzzy())
	})
}

func TestFoldingRemembersAFaintContribution(t *testing.T) {
	v := &fuzzy.Variable{Universe: fuzzy.Universe{From: 0, To: 10}}
	edge := value.Fuzzy(v.Value(fuzzy.Set{{Y: 0.3}, {}}))
	spike := value.Fuzzy(v.Value(fuzzy.Set{{}, {Y: 0.3}, {}, {X: 0.5}}))
	cut := func(strength float64) value.Weakening {
		return value.Weakening{Strength: strength, Usual: fuzzy.Cutting}
	}
	folded := value.Value{}.Merge(2, cut(1e-17).Of(edge)).Merge(2, cut(1).Of(edge)).Merge(2, cut(1).Of(spike))

	var aggregator fuzzy.Aggregator
	folded.Gather(&aggregator, fuzzy.Centroid)
	got, _ := aggregator.Defuzzify(fuzzy.Centroid)
	want, _ := v.Centroid(folded.Fuzzy().Set)
	assert.InDelta(t, want, got, 1e-9)
}

func TestFoldingKeepsASum(t *testing.T) {
	v := &fuzzy.Variable{Universe: fuzzy.Universe{From: 0, To: 10}, Method: &fuzzy.Method{Aggregation: fuzzy.Sum, Sugeno: true}}
	spike := func(x float64) value.Value { return value.Reading(v, x, x, x) }
	var sum value.Value
	for i := range 30 {
		sum = sum.Merge(4, value.Weakening{Strength: 0.5}.Of(spike(float64(i%3))))
	}
	var aggregator fuzzy.Aggregator
	sum.Gather(&aggregator, fuzzy.WeightedSum)
	x, _ := aggregator.Defuzzify(fuzzy.WeightedSum)
	assert.InDelta(t, 15, x, 1e-12)
	assert.InDelta(t, 5, sum.Scale(), 1e-12)
	assert.InDelta(t, 1, sum.Fuzzy().Set.Height(), 0)
}
