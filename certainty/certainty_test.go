package certainty_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/certainty"
)

func TestCheck(t *testing.T) {
	for _, factor := range []float64{0, 0.004, certainty.Certain} {
		require.NoError(t, certainty.Check(factor))
	}
	for _, factor := range []float64{-0.1, 1.0001, math.NaN(), math.Inf(1)} {
		assert.EqualError(t, certainty.Check(factor), fmt.Sprintf("the certainty factor %g is not between 0 and 1", factor))
	}
}

func TestPremise(t *testing.T) {
	var empty certainty.Premise
	for name, c := range map[string]struct {
		premise certainty.Premise
		want    float64
	}{
		"no facts":           {empty, 1},
		"one fact":           {empty.And(0.75, 1), 0.75},
		"the weakest first":  {empty.And(0.25, 1).And(0.75, 1), 0.25},
		"the weakest last":   {empty.And(0.75, 1).And(0.25, 1), 0.25},
		"a poor fit":         {empty.And(0.75, 0.5).And(0.5, 1), 0.375},
		"no confidence, too": {empty.And(0, 1).And(0.5, 1), 0},
	} {
		t.Run(name, func(t *testing.T) {
			assert.InDelta(t, c.want, c.premise.Factor(), 0)
			assert.InDelta(t, c.want, c.premise.Conclude(certainty.Certain, certainty.Certain), 0)
			assert.InDelta(t, c.want/8, c.premise.Conclude(0.5, 0.25), 0)
		})
	}
}

func ExampleMerge() {
	fmt.Println(certainty.Merge(0.6, 0.6), certainty.Merge(0.6, 0.2), certainty.Merge(0.6, 0.9))
	// Output: 0.6 0.6 0.9
}

// A rule of certainty 0.9 matches a crisp fact, and a fuzzy one that half fits its pattern.
func ExamplePremise() {
	premise := certainty.Premise{}.And(0.7, 1).And(0.8, 0.5)
	fmt.Printf("%.2f\n", premise.Conclude(0.9, certainty.Certain))
	// Output: 0.36
}
