package procedure_test

import (
	"testing"

	"fuzzyclips/internal/session"
)

func TestSessions(t *testing.T) { session.RunFiles(t) }
