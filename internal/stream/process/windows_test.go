//go:build windows

package process_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fuzzyclips/internal/stream/process"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutputOfACommandIsRecoded(t *testing.T) {
	var stdout strings.Builder
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a"), []byte("\xe0\xe1\r\n"), 0o666))
	_, err := process.Run(t.Context(), dir, "type a", process.Streams{Out: &stdout, Err: io.Discard})
	require.NoError(t, err)
	assert.Regexp(t, `^[^\x00-\x7f\x{fffd}]+\r\n`, stdout.String(), "which letters they are depends on the machine")
}
