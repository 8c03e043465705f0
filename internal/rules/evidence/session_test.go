package evidence_test

import (
	"testing"

	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }
