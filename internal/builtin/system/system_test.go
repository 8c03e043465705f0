package system_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/transcript"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }

func TestOptionsTellWhatIsAllowed(t *testing.T) {
	record := transcript.Replay(t, "FuzzyCLIPS> (options)")
	assert.Contains(t, record, "Construct defrule is ON\n")
	assert.Contains(t, record, "Access to files is ON\nAccess to system commands is OFF\n")
}
