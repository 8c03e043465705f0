package app

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/clp"
)

func TestLimitOnMatchesFollowsTheMemory(t *testing.T) {
	assert.Equal(t, clp.DefaultLimits(), limits(math.MaxInt64))
	assert.Equal(t, 1_000_000, limits(320_000_000).Matches)
	assert.Equal(t, 100_000, limits(-1).Matches)
}
