package main

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// .ci/editors packs the real one.
func TestTheExtensionIsLeftOutWithoutNpm(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := packExtension(fstest.MapFS{extensionFolder + "/package.json": {}})
	require.ErrorIs(t, err, errNoExtension)
	assert.ErrorContains(t, err, "npm is not installed")
}
