package surface_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/surface"
)

func TestRowsRunAcrossTheFirstInput(t *testing.T) {
	inputs := []fuzzy.Universe{{From: 0, To: 2}, {From: 10, To: 30}}
	rows, err := surface.Sample(inputs, 2, func(p []float64) (float64, error) { return p[0] + p[1], nil })
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{10, 11, 12}, {20, 21, 22}, {30, 31, 32}}, rows)

	rows, err = surface.Sample(inputs[:1], 2, func(p []float64) (float64, error) { return 1 / p[0], nil })
	require.NoError(t, err)
	assert.Equal(t, "[[NaN 1 0.5]]", fmt.Sprint(rows))

	failure := errors.New("failure")
	_, err = surface.Sample(inputs, 2, func([]float64) (float64, error) { return 0, failure })
	require.ErrorIs(t, err, failure)
}

func TestASpanIsNeverEmpty(t *testing.T) {
	for want, values := range map[fuzzy.Universe][]float64{
		{From: -1, To: 3}:    {3, math.NaN(), -1},
		{From: 0, To: 1}:     {math.NaN()},
		{From: 90, To: 110}:  {100, 100},
		{From: -1, To: 1}:    {0, 1e-17},
		{From: 0, To: 1e-10}: {0, 1e-10},
	} {
		assert.Equal(t, want, surface.Span(values))
	}
}
