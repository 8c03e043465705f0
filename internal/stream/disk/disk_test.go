package disk_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// tempDir is t.TempDir without its check of the removal, which fails under Wine 8.
func tempDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "disk")
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// newDisk returns a disk whose folder holds files.
func newDisk(t *testing.T, files map[string]string) *disk.Disk {
	t.Helper()
	d := &disk.Disk{Allowed: true, Commands: true, Dir: tempDir(t), Warn: func(err error) { t.Errorf("unexpected %v", err) }}
	for name, content := range files {
		path := filepath.Join(d.Dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	}
	return d
}

// placeOf returns the place of the first token of text, as if that were in a file.
func placeOf(t *testing.T, file, text string) reader.Pos {
	t.Helper()
	token, err := reader.NewScanner(reader.NewSource(file, text, 1), reader.Limits{}).Next()
	require.NoError(t, err)
	return token.Pos
}

func content(t *testing.T, d *disk.Disk, name string) string {
	t.Helper()
	data, _, err := d.ReadFile(name, reader.Pos{})
	require.NoError(t, err)
	return string(data)
}

func assertOnlyFile(t *testing.T, d *disk.Disk, name, want string) {
	t.Helper()
	assert.Equal(t, want, content(t, d, name))
	entries, err := os.ReadDir(d.Dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestEmptyNameIsNotTheFolder(t *testing.T) {
	d := newDisk(t, nil)
	require.ErrorIs(t, d.Remove(""), fs.ErrNotExist)
	assert.DirExists(t, d.Dir)
}

func TestNothingIsTouchedWithoutPermission(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "kept"})
	locked := &disk.Disk{Dir: d.Dir}
	anew, _ := disk.ParseMode("w")
	_, _, readErr := locked.ReadFile("a", reader.Pos{})
	_, openErr := locked.Open(t.Context(), "a", anew, reader.Pos{})
	runErr := locked.PermitCommand("echo lost > a")
	for _, err := range []error{
		readErr, openErr, runErr, locked.Save("a", nil), locked.Touch("b"),
		locked.Remove("a"), locked.Rename("a", "b"), locked.ChangeDir("."),
	} {
		require.ErrorIs(t, err, fs.ErrPermission)
		assert.Equal(t, disk.ForbiddenID, diag.From(err).ID)
	}
	assertOnlyFile(t, d, "a", "kept")
}

func TestSaveReplacesTheFile(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "the earlier text"})
	require.NoError(t, d.Save("a", []byte("new")))
	require.ErrorIs(t, d.Save("missing/a", nil), fs.ErrNotExist)
	assertOnlyFile(t, d, "a", "new")
}

func TestChangeDirLeavesTheProcessAlone(t *testing.T) {
	d := newDisk(t, map[string]string{"sub/a": "inner"})
	require.NoError(t, d.ChangeDir("sub"))
	require.ErrorContains(t, d.ChangeDir("a"), "it is not a folder")
	assert.Equal(t, "inner", content(t, d, "a"))
	assert.FileExists(t, "disk_test.go")
}

func TestParseMode(t *testing.T) {
	for _, text := range []string{"r+b", "wb+", "a+b"} {
		mode, valid := disk.ParseMode(text)
		assert.True(t, valid && mode.Read && mode.Write && mode.Binary, text)
	}
	for _, text := range []string{"", "b", "+", "R", "rw", "r++", "rbb"} {
		_, valid := disk.ParseMode(text)
		assert.False(t, valid, text)
	}
}
