package disk_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/stream/disk"
)

func TestFilesAreAddedButNeverReplaced(t *testing.T) {
	dir := filepath.Join(tempDir(t), "new")
	require.NoError(t, disk.Files{"sub/b": []byte("first")}.Into(dir))
	require.NoError(t, disk.Files{"sub/b": []byte("first"), "c": nil}.Into(dir), "the same content is no conflict")
	assert.FileExists(t, filepath.Join(dir, "c"))

	require.ErrorContains(t, disk.Files{"a": nil, "sub/b": []byte("second")}.Into(dir), "b is there already")
	assert.NoFileExists(t, filepath.Join(dir, "a"))
	content, err := os.ReadFile(filepath.Join(dir, "sub", "b"))
	require.NoError(t, err)
	assert.Equal(t, "first", string(content))

	require.ErrorContains(t, disk.Files{"sub": nil}.Into(dir), "sub is there already")
	require.ErrorContains(t, disk.Files{"a": nil}.Into(filepath.Join(dir, "c")), "cannot write")
}
