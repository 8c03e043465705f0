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

func TestFailedSaveLeavesTheEarlierFile(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "the earlier text"})
	// A limit on the size of files stands in for a full disk, for root too.
	const room = 1 << 20
	var usual syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: usual.Max}))
	err := d.Save("a", make([]byte, 2*room))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))

	require.EqualError(t, err, "[ARGACCES2] cannot save a: file too large")
	assertOnlyFile(t, d, "a", "the earlier text")
}

func TestSaveKeepsLinksAndPermissions(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "old"})
	require.NoError(t, os.Chmod(filepath.Join(d.Dir, "a"), 0o600))
	require.NoError(t, os.Symlink("a", filepath.Join(d.Dir, "link")))
	require.NoError(t, d.Save("link", []byte("new")))
	assert.Equal(t, "new", content(t, d, "a"))
	info, err := os.Stat(filepath.Join(d.Dir, "a"))
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
}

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
	require.NoError(t, d.Run(t.Context(), "cat a; echo oops >&2; exit 3", &stdout, &stderr))
	assert.Equal(t, long, stdout.String())
	assert.Equal(t, "oops\n", stderr.String())
}

func TestRunDoesNotWaitForTheBackground(t *testing.T) {
	d := newDisk(t, nil)
	gate := filepath.Join(d.Dir, "gate")
	require.NoError(t, syscall.Mkfifo(gate, 0o600))
	require.NoError(t, d.Run(t.Context(), "cat gate &", io.Discard, io.Discard))
	assert.NoError(t, os.WriteFile(gate, nil, 0), "the job is still there to be let go")
}

type cancelling context.CancelFunc

func (cancel cancelling) Write(p []byte) (int, error) {
	cancel()
	return len(p), nil
}

func TestRunEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := newDisk(t, nil).Run(ctx, "echo started; exec sleep 3600", cancelling(cancel), io.Discard)
	assert.ErrorIs(t, err, context.Canceled)
}
