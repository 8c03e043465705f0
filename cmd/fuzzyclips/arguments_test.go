package main

import (
	"path/filepath"
	"strings"
	"testing"

	"fuzzyclips/internal/app/unpack"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, unpack.Files{"a.clp": nil, "B.CLP": nil, "c.txt": nil, "w[1]/d.clp": nil, "w2/d.clp": nil, "w2/e.clp": nil}.Into("."))
	for args, want := range map[string]string{
		"*.clp": "B.CLP a.clp", "c.txt ?.clp -": "c.txt B.CLP a.clp -", "*.bat": "*.bat",
		"w[1]/*": "w[1]/d.clp", "w*/d.clp": "w2/d.clp w[1]/d.clp", "w[*/*.clp": "w[1]/d.clp",
	} {
		assert.Equal(t, want, filepath.ToSlash(strings.Join(expandWildcards(strings.Fields(args)), " ")))
	}
}

func TestFlagsMayPrecedeTheCommand(t *testing.T) {
	for given, want := range map[string]string{
		"--dialect 6.4 check a.clp":         "check --dialect 6.4 a.clp",
		"--strict --dialect=6.4 check a b":  "check --strict --dialect=6.4 a b",
		"--max-memory 1G --input - table a": "table --max-memory 1G --input - a",
		"--explain run -":                   "run --explain -",
		"-l run -f2 check":                  "-l run -f2 check",
		"-i -- run":                         "-i -- run",
		"--dialect":                         "--dialect",
		"run --encoding 850 check":          "run --encoding 850 check",
	} {
		assert.Equal(t, strings.Fields(want), commandFirst(strings.Fields(given)), given)
	}
}
