package textfile_test

import (
	"testing"

	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
)

func TestDecodeWarnsOnceOfEachGuess(t *testing.T) {
	var warnings []string
	d := &disk.Disk{Warn: func(err error) { warnings = append(warnings, err.Error()) }}
	source, err := textfile.Decode(d, "a.clp", []byte("(say \x93hi\x94)\n(say \x93ho\x94)"))
	require.NoError(t, err)
	assert.Equal(t, "(say “hi”)\n(say “ho”)", source.Text())
	assert.Equal(t, []string{
		"[FUZZYIO5] warning: a.clp is not UTF-8 and was read as Windows-1252; name another with --encoding",
		"a.clp:1:6: [FUZZYREAD2] warning: the typographic quote “ does not mark a string, and is read as part of a symbol",
	}, warnings)
}

func TestRecode(t *testing.T) {
	assert.Equal(t, "äà", textfile.Recode(new(disk.Disk), "\xe4\xe0"))
	cyrillic := &disk.Disk{Encoding: charmap.Windows1251}
	assert.Equal(t, "да", textfile.Recode(cyrillic, "\xe4\xe0"))
	assert.Equal(t, "é", textfile.Recode(cyrillic, "é"))
}
