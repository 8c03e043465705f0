package multifield_test

import (
	"testing"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.Fields, limits.StringLength = 200, 400
	transcript.RunFiles(t, clp.WithLimits(limits))
}
