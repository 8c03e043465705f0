package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]int64{"500M": 500 << 20, "2gb": 2 << 30, "1.5 GiB": 3 << 29, "65536k": 64 << 20, "100000000": 1e8, "1e30T": 1 << 60} {
		size, err := parseSize(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, size, text)
	}
	for _, text := range []string{"", "G", "500", "0", "-1G", "2GG", "2X", "1,5G", "NaN", "1M"} {
		_, err := parseSize(text)
		require.ErrorContains(t, err, "such as 500M", text)
	}
}
