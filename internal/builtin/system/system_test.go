package system_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/session"
)

func TestSessions(t *testing.T) { session.RunFiles(t) }

func TestOptionsTellWhatIsAllowed(t *testing.T) {
	record := session.Replay(t, "FuzzyCLIPS> (options)")
	assert.Contains(t, record, "Construct defrule is ON\n")
	assert.Contains(t, record, "Access to files is ON\nAccess to system commands is OFF\n")
}
