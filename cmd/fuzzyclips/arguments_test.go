package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/stream/disk"
)

func TestWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, disk.Files{"a.clp": nil, "B.CLP": nil, "c.txt": nil, "w[1]/d.clp": nil, "w2/d.clp": nil, "w2/e.clp": nil}.Into("."))
	for args, want := range map[string]string{
		"*.clp": "B.CLP a.clp", "c.txt ?.clp -": "c.txt B.CLP a.clp -", "*.bat": "*.bat",
		"w[1]/*": "w[1]/d.clp", "w*/d.clp": "w2/d.clp w[1]/d.clp", "w[*/*.clp": "w[1]/d.clp",
	} {
		assert.Equal(t, want, filepath.ToSlash(strings.Join(expandWildcards(strings.Fields(args)), " ")))
	}
}

func TestCodePages(t *testing.T) {
	for _, c := range []struct{ name, data, text string }{
		{"cp932", "\x93\xfa", "日"}, {"936", "\xc8\xd5", "日"}, {"CP949", "\xb0\xa1", "가"}, {"ms950", "\xa4\xe9", "日"},
		{"cp874", "\xa1", "ก"}, {"cp65001", "é", "é"}, {"1251", "\xe4", "д"}, {"ibm-850", "\xa4", "ñ"}, {"28592", "\xb1", "ą"},
	} {
		page := encodingNamed(c.name)
		require.NotNil(t, page, c.name)
		text, err := page.NewDecoder().String(c.data)
		require.NoError(t, err)
		assert.Equal(t, c.text, text, c.name)
	}
	for _, name := range []string{"", "cp", "cp1", "klingon"} {
		assert.Nil(t, encodingNamed(name), name)
	}
}
