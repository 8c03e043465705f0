//go:build windows

package disk_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/stream/disk"
)

func TestSaveOfAFileThatIsOpen(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "the earlier text"})
	open, err := os.Open(filepath.Join(d.Dir, "a"))
	require.NoError(t, err)
	defer open.Close()
	require.NoError(t, d.Save("a", []byte("new")))
	assertOnlyFile(t, d, "a", "new")
}

func TestSaveToNowhere(t *testing.T) {
	assert.NoError(t, (&disk.Disk{Allowed: true}).Save("NUL", []byte("gone")))
}

func TestRootedNameIsNotBelowTheFolder(t *testing.T) {
	d := newDisk(t, map[string]string{"sub/a": ""})
	rooted := filepath.Join(strings.TrimPrefix(d.Dir, filepath.VolumeName(d.Dir)), "b")
	require.NoError(t, d.ChangeDir("sub"))
	require.NoError(t, d.Save(rooted, []byte("new")))
	assert.Equal(t, "new", content(t, d, `..\b`))
}
