package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// enterProject moves to a tiny module that is laid out like this one.
func enterProject(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.CopyFS(".", fstest.MapFS{
		"go.mod":                 {Data: []byte("module tiny\n")},
		"LICENSE":                {Data: []byte("licence")},
		"README.md":              {Data: []byte("read me")},
		"cmd/fuzzyclips/main.go": {Data: []byte("package main\nvar version string\nfunc main() { print(version) }\n")},
	}))
}

func TestReleaseIsReproducible(t *testing.T) {
	host := runtime.GOOS + "/" + runtime.GOARCH
	if !slices.Contains(strings.Split(allTargets, ","), host) {
		t.Skip("this system is not a target")
	}
	var sums []string
	for range 2 {
		enterProject(t)
		require.NoError(t, release("dist", host, "v1.2.3"))
		listed, err := os.ReadFile("dist/SHA256SUMS")
		require.NoError(t, err)
		name := strings.Fields(string(listed))[1]
		archive, err := os.ReadFile("dist/" + name)
		require.NoError(t, err)
		assert.Contains(t, name, "fuzzyclips-v1.2.3-"+runtime.GOOS)
		assert.Equal(t, fmt.Sprintf("%x  %s\n", sha256.Sum256(archive), name), string(listed))
		sums = append(sums, string(listed))
	}
	assert.Equal(t, sums[0], sums[1])
}

func TestRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	require.ErrorContains(t, release("dist", "plan9/386", "v1"), `there is no target "plan9/386"`)
	require.ErrorContains(t, release("dist", allTargets, "../v1"), "may hold only")
	require.ErrorContains(t, release("dist", allTargets, "v1"), "from the root of the repository")
	assert.NoDirExists(t, "dist")
}

func TestArchivesKeepTheProgramExecutable(t *testing.T) {
	files := []file{{"program", 0o755, []byte("code")}}
	packed, err := packZip("top", files)
	require.NoError(t, err)
	zipped, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	require.NoError(t, err)
	content, err := fs.ReadFile(zipped, "top/program")
	require.NoError(t, err)
	assert.Equal(t, "code", string(content))
	assert.EqualValues(t, 0o755, zipped.File[0].Mode())

	packed, err = packTar("top", files)
	require.NoError(t, err)
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(t, err)
	header, err := tar.NewReader(unpacked).Next()
	require.NoError(t, err)
	assert.Equal(t, "top/program", header.Name)
	assert.EqualValues(t, 0o755, header.Mode)
}

func TestModuleMustHaveALicence(t *testing.T) {
	texts, err := licencesIn(fstest.MapFS{"LICENSE": {Data: []byte("code")}, "License-font.txt": {Data: []byte("font")}, "a.go": {}})
	require.NoError(t, err)
	assert.Equal(t, "code\nfont\n", string(texts))
	_, err = licencesIn(fstest.MapFS{"a.go": {}})
	assert.ErrorContains(t, err, "no licence")
}
