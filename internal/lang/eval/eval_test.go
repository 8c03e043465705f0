package eval_test

import (
	"testing"

	"fuzzyclips/clp"
	"fuzzyclips/internal/session"
)

func TestSessions(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.CallDepth, limits.Fields = 40, 10
	session.RunFiles(t, clp.WithLimits(limits))
}
