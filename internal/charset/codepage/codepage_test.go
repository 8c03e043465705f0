package codepage

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryUsualCodePageOfWindowsIsKnown(t *testing.T) {
	const numbers = "437 720 737 775 850 852 855 857 858 860 861 862 863 865 866 869 874 932 936 949 950 " +
		"1250 1251 1252 1253 1254 1255 1256 1257 1258 65001"
	for number := range strings.FieldsSeq(numbers) {
		assert.NotNil(t, Named(number), number)
	}
	assert.Nil(t, Named("856"))
	for number, page := range consolePages {
		assert.Equal(t, 128, utf8.RuneCountInString(string(page)), number)
	}
}

func TestTextGoesBothWays(t *testing.T) {
	for name, c := range map[string]struct{ stored, text string }{
		"857":     {"\x73\x8d\xa7\x20\x98\x9f", "sığ İş"},
		"cp737":   {"\x9d\xe2\xa9\xab\x9e", "ζέστη"},
		"CP 775":  {"\xd5\x69\x6c\x74\xd0", "šiltą"},
		"ibm861":  {"\x95\x6f\x6b\x61", "þoka"},
		"869":     {"\xe4\xeb\xa3\xe9", "κρύο"},
		"720":     {"\xa5\x9f\xa9", "حار"},
		"1254":    {"\x73\xfd\xf0", "sığ"},
		"dos-437": {"\x82\xab", "é½"},
		"932":     {"\x8f\x8b\x82\xa2", "暑い"},
	} {
		// This is longer than the pieces in which text is transformed.
		stored, text := strings.Repeat(c.stored, 500), strings.Repeat(c.text, 500)
		decoded, err := Named(name).NewDecoder().String(stored)
		require.NoError(t, err, name)
		assert.Equal(t, text, decoded, name)
		encoded, err := Named(name).NewEncoder().String(text)
		require.NoError(t, err, name)
		assert.Equal(t, stored, encoded, name)
	}
	_, err := Named("857").NewEncoder().String("暑")
	assert.ErrorContains(t, err, "lacks")
}

func TestCodePages(t *testing.T) {
	for _, c := range []struct{ name, data, text string }{
		{"cp932", "\x93\xfa", "日"}, {"936", "\xc8\xd5", "日"}, {"CP949", "\xb0\xa1", "가"}, {"ms950", "\xa4\xe9", "日"},
		{"cp874", "\xa1", "ก"}, {"cp65001", "é", "é"}, {"1251", "\xe4", "д"}, {"ibm-850", "\xa4", "ñ"}, {"28592", "\xb1", "ą"},
	} {
		page := Named(c.name)
		require.NotNil(t, page, c.name)
		text, err := page.NewDecoder().String(c.data)
		require.NoError(t, err)
		assert.Equal(t, c.text, text, c.name)
	}
	for _, name := range []string{"", "cp", "cp1", "klingon"} {
		assert.Nil(t, Named(name), name)
	}
}
