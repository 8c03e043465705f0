//go:build linux || darwin

package disk_test

import (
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

const nobody = 65534

func stat(t *testing.T, d *disk.Disk, name string) os.FileInfo {
	t.Helper()
	info, err := os.Lstat(filepath.Join(d.Dir, name))
	require.NoError(t, err)
	return info
}

// saveOnFullDisk has a limit on the size of files stand in for that, for root too.
func saveOnFullDisk(t *testing.T, d *disk.Disk, name string) {
	t.Helper()
	const room = 1 << 20
	var usual syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: usual.Max}))
	err := d.Save(name, make([]byte, 2*room))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.EqualError(t, err, "[ARGACCES2] cannot save "+name+": file too large")
}

func TestFailedSaveLeavesTheEarlierFile(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "the earlier text"})
	saveOnFullDisk(t, d, "a")
	assertOnlyFile(t, d, "a", "the earlier text")
}

func TestSaveKeepsLinksAndPermissions(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "old"})
	require.NoError(t, os.Chmod(filepath.Join(d.Dir, "a"), 0o600))
	require.NoError(t, os.Symlink("a", filepath.Join(d.Dir, "link")))
	old := stat(t, d, "a")
	require.NoError(t, d.Save("link", []byte("new")))
	assert.Equal(t, "new", content(t, d, "a"))
	assert.Equal(t, os.FileMode(0o600), stat(t, d, "a").Mode())
	assert.False(t, os.SameFile(old, stat(t, d, "a")), "it is replaced in one step")
}

func TestSaveFollowsLinksToAFileThatIsNotThereYet(t *testing.T) {
	d := newDisk(t, map[string]string{"far/deep/x": ""})
	for link, target := range map[string]string{"short": "far/deep", "far/deep/next": "../target", "first": "short/next"} {
		require.NoError(t, os.Symlink(target, filepath.Join(d.Dir, link)))
	}
	require.NoError(t, d.Save("first", []byte("new")))
	assert.Equal(t, "new", content(t, d, "far/target"))
	assert.Equal(t, os.ModeSymlink, stat(t, d, "first").Mode().Type())
}

func TestSaveReachesEveryNameOfAFile(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "the earlier text"})
	require.NoError(t, os.Link(filepath.Join(d.Dir, "a"), filepath.Join(d.Dir, "b")))
	saveOnFullDisk(t, d, "a")
	assert.Equal(t, "the earlier text", content(t, d, "b"))
	for _, text := range []string{"short", "longer than it has ever been", ""} {
		require.NoError(t, d.Save("a", []byte(text)))
		assert.Equal(t, text, content(t, d, "b"))
	}
}

func TestSaveInAFolderThatIsReadOnly(t *testing.T) {
	d := newDisk(t, map[string]string{"a": "the earlier text", "locked": "kept"})
	for name, mode := range map[string]os.FileMode{"a": 0o666, "locked": 0o444, ".": 0o555, "..": 0o755} {
		require.NoError(t, os.Chmod(filepath.Join(d.Dir, name), mode))
	}
	defer os.Chmod(d.Dir, 0o755) //nolint:errcheck // A failure shows when the folder is removed.
	if os.Geteuid() == 0 {
		require.NoError(t, syscall.Seteuid(nobody))
		defer func() { require.NoError(t, syscall.Seteuid(0)) }()
		if _, err := os.Stat(d.Dir); err != nil {
			t.Skip("only root can reach the temporary folder")
		}
	}
	require.NoError(t, d.Save("a", []byte("new")))
	assert.Equal(t, "new", content(t, d, "a"))
	require.ErrorIs(t, d.Save("locked", nil), os.ErrPermission)
	require.ErrorIs(t, d.Save("b", nil), os.ErrPermission)
}

func TestSaveKeepsTheOwner(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give a file away")
	}
	d := newDisk(t, map[string]string{"a": "old"})
	require.NoError(t, os.Chown(filepath.Join(d.Dir, "a"), nobody, nobody))
	require.NoError(t, d.Save("a", []byte("new")))
	assert.EqualValues(t, nobody, stat(t, d, "a").Sys().(*syscall.Stat_t).Uid)
}

func TestSaveUnderTheLongestName(t *testing.T) {
	d, name := newDisk(t, nil), "x"+strings.Repeat("é", 127)
	require.NoError(t, d.Save(name, []byte("new")))
	assertOnlyFile(t, d, name, "new")
}

func TestSaveLosesNothingThatIsWrittenLater(t *testing.T) {
	d := newDisk(t, nil)
	appending, _ := disk.ParseMode("a")
	log, err := d.Open(t.Context(), "log", appending, reader.Pos{})
	require.NoError(t, err)
	defer log.Close()
	require.NoError(t, d.Save("log", []byte("saved ")))
	_, err = io.WriteString(log, "later")
	require.NoError(t, err)
	assertOnlyFile(t, d, "log", "saved later")
}
