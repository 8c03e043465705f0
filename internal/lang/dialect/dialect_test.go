package dialect_test

import (
	"testing"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t, clp.WithDialect(clp.Dialect64)) }
