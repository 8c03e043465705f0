package disk_test

import (
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// project returns a disk with a program in a folder of its own, and a place in that program.
func project(t *testing.T) (*disk.Disk, reader.Pos) {
	t.Helper()
	d := newDisk(t, map[string]string{
		"both.clp": "here", "app/both.clp": "beside", "app/main.clp": "", "app/ann/other.fct": "",
		"app/rules.clp": "rules", "app/lib/sets.clp": "sets", "Old/TERMS.CLP": "terms",
	})
	return d, placeOf(t, filepath.Join(d.Dir, "app", "main.clp"), "x")
}

func TestMisplacedFileIsNamedInAWarning(t *testing.T) {
	d, from := project(t)
	for name, want := range map[string]string{
		"rules.clp": "rules", "RULES.clp": "rules", "lib/SETS.clp": "sets", `lib\sets.clp`: "sets",
		`C:\Users\ann\rules.clp`: "rules", "/no/such/home/rules.clp": "rules", `\\server\share\rules.clp`: "rules",
	} {
		var warnings []error
		d.Warn = func(err error) { warnings = append(warnings, err) }
		data, path, err := d.ReadFile(name, from)
		require.NoError(t, err, name)
		assert.Equal(t, want, string(data), name)
		require.Len(t, warnings, 1, name)
		assert.ErrorContains(t, warnings[0], "there is no file "+name+", so "+path+" is read instead")
	}
}

func TestFileThatIsNamedComesFirst(t *testing.T) {
	d, from := project(t)
	data, _, err := d.ReadFile("both.clp", from)
	require.NoError(t, err)
	assert.Equal(t, "here", string(data))
}

func TestRelativeNameKeepsItsFolders(t *testing.T) {
	d, from := project(t)
	for _, name := range []string{"ann/rules.clp", "bob/rules.clp", `ann\rules.clp`, "./ann/both.clp", "../../rules.clp", "/lib/sets.clp", "lib"} {
		_, _, err := d.ReadFile(name, from)
		require.ErrorIs(t, err, fs.ErrNotExist, name)
		_, err = d.Open(t.Context(), name, disk.Mode{Read: true}, from)
		require.ErrorIs(t, err, fs.ErrNotExist, name)
	}
}

func TestPreviewExpectsFilesBesideTheProgram(t *testing.T) {
	d, from := project(t)
	data, _, err := d.PreviewFile("lib/sets.clp", from)
	require.NoError(t, err)
	assert.Equal(t, "sets", string(data))
}

func TestMissingFileGetsAHint(t *testing.T) {
	d := newDisk(t, map[string]string{"rules.clp": "", "fan.clp.txt": ""})
	for written, hint := range map[string]string{
		`"fan.clp"`:   "there is a fan.clp.txt; if your editor added the .txt, rename the file",
		`"rulse.clp"`: "did you mean rules.clp?", `"app\\sets.clp"`: "",
		`"app\sets.clp"`: `in a string, \ only escapes the next character; write the path with / instead`,
	} {
		_, _, err := d.ReadFile(written[1:len(written)-1], placeOf(t, "", written))
		require.ErrorIs(t, err, fs.ErrNotExist)
		assert.Equal(t, hint, diag.From(err).Hint)
	}
}

func TestPath(t *testing.T) {
	d, home := newDisk(t, nil), tempDir(t)
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for name, want := range map[string]string{
		"a/b": filepath.Join(d.Dir, "a", "b"), "/a/b": filepath.VolumeName(d.Dir) + "/a/b",
		"~/a": home + "/a", "~": home, "~a": filepath.Join(d.Dir, "~a"),
	} {
		path, err := d.Path(name)
		require.NoError(t, err)
		assert.Equal(t, want, path)
	}
}
