package unpack_test

import (
	"os"
	"path/filepath"
	"testing"

	"fuzzyclips/internal/app/unpack"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFilesAreAddedButNeverReplaced(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	require.NoError(t, unpack.Files{"sub/b": []byte("first")}.Into(dir))
	require.NoError(t, unpack.Files{"sub/b": []byte("first"), "c": nil}.Into(dir), "the same content is no conflict")
	assert.FileExists(t, filepath.Join(dir, "c"))

	require.ErrorContains(t, unpack.Files{"a": nil, "sub/b": []byte("second")}.Into(dir), "b is there already")
	assert.NoFileExists(t, filepath.Join(dir, "a"))
	content, err := os.ReadFile(filepath.Join(dir, "sub", "b"))
	require.NoError(t, err)
	assert.Equal(t, "first", string(content))

	require.ErrorContains(t, unpack.Files{"sub": nil}.Into(dir), "sub is there already")
	require.ErrorContains(t, unpack.Files{"a": nil}.Into(filepath.Join(dir, "c")), "cannot write")
}
