package eval_test

import (
	"testing"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.CallDepth, limits.Fields = 40, 10
	transcript.RunFiles(t, clp.WithLimits(limits))
}
