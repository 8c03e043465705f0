package multifield_test

import (
	"testing"

	"fuzzyclips/clp"
	"fuzzyclips/internal/session"
)

func TestSessions(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.Fields, limits.StringLength = 200, 400
	session.RunFiles(t, clp.WithLimits(limits))
}
