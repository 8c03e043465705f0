//go:build linux || darwin

package disk_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

func TestOpeningAPipeCanBeCancelled(t *testing.T) {
	d := newDisk(t, nil)
	require.NoError(t, syscall.Mkfifo(filepath.Join(d.Dir, "pipe"), 0o600))
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	_, err := d.Open(ctx, "pipe", disk.Mode{Read: true}, reader.Pos{})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestRunPassesOnAllOutput(t *testing.T) {
	long := strings.Repeat("line\n", 50_000)
	d := newDisk(t, map[string]string{"a": long})
	var stdout, stderr strings.Builder
	status, runErr := d.Run(t.Context(), "cat a; echo oops >&2; exit 3", disk.Streams{Out: &stdout, Err: &stderr})
	require.NoError(t, runErr)
	assert.Equal(t, 3*256, status)
	assert.Equal(t, long, stdout.String())
	assert.Equal(t, "oops\n", stderr.String())
}

func TestRunDoesNotWaitForTheBackground(t *testing.T) {
	d := newDisk(t, nil)
	gate := filepath.Join(d.Dir, "gate")
	require.NoError(t, syscall.Mkfifo(gate, 0o600))
	_, runErr := d.Run(t.Context(), "cat gate &", disk.Streams{Out: io.Discard, Err: io.Discard})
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
	_, err := newDisk(t, nil).Run(ctx, "echo started; exec sleep 3600", disk.Streams{Out: cancelling(cancel), Err: io.Discard})
	assert.ErrorIs(t, err, context.Canceled)
}
