package main

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyThePagesOfTheManualArePacked(t *testing.T) {
	documents, err := readDocuments(fstest.MapFS{"LICENSE": {}, "README.md": {}, "docs/limits.md": {}, "docs/docs_test.go": {}})
	require.NoError(t, err)
	var names []string
	for _, d := range documents {
		names = append(names, d.name)
	}
	assert.Equal(t, []string{"LICENSE", "README.md", "docs/limits.md"}, names)
}
