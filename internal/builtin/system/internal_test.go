package system

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/value"
)

func TestCalendarCountsDaysFromZero(t *testing.T) {
	moment := time.Date(2024, time.February, 29, 13, 5, 59, 0, time.UTC)
	assert.Equal(t, "(2024 2 29 13 5 59 Thursday 59 FALSE)", calendar(new(value.Interner), moment).String())
}

func TestSystemNames(t *testing.T) {
	for goos, want := range map[string]string{"linux": "LINUX", "darwin": "DARWIN", "windows": "WINDOWS", "openbsd": "UNIX-V", "js": "UNKNOWN"} {
		assert.Equal(t, want, systemName(goos))
	}
}
