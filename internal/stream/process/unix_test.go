//go:build linux || darwin

package process_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"fuzzyclips/internal/stream/process"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRunPassesOnAllOutput(t *testing.T) {
	long := strings.Repeat("line\n", 50_000)
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a"), []byte(long), 0o666))
	var stdout, stderr strings.Builder
	status, runErr := process.Run(t.Context(), dir, "cat a; echo oops >&2; exit 3", process.Streams{Out: &stdout, Err: &stderr})
	require.NoError(t, runErr)
	assert.Equal(t, 3*256, status)
	assert.Equal(t, long, stdout.String())
	assert.Equal(t, "oops\n", stderr.String())
}

func TestRunDoesNotWaitForTheBackground(t *testing.T) {
	dir := t.TempDir()
	gate := filepath.Join(dir, "gate")
	require.NoError(t, syscall.Mkfifo(gate, 0o600))
	_, runErr := process.Run(t.Context(), dir, "cat gate &", process.Streams{Out: io.Discard, Err: io.Discard})
	require.NoError(t, runErr)
	assert.NoError(t, os.WriteFile(gate, nil, 0), "the job is still there to be let go")
}

type cancelling context.CancelFunc

func (cancel cancelling) Write(p []byte) (int, error) {
	cancel()
	return len(p), nil
}

func TestRunEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	streams := process.Streams{Out: cancelling(cancel), Err: io.Discard}
	_, err := process.Run(ctx, "", "echo started; exec sleep 3600", streams)
	assert.ErrorIs(t, err, context.Canceled)
}
