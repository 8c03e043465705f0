package text_test

import (
	"testing"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.StringLength = 400
	transcript.RunFiles(t, clp.WithLimits(limits))
}
