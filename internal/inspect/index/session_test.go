package index_test

import (
	"testing"

	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }
