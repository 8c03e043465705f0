//go:build linux || darwin

package disk_test

import (
	"context"
	"path/filepath"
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
