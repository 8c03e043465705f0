package reader_test

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"fuzzyclips/reader"
)

func TestDecode(t *testing.T) {
	for name, test := range map[string]struct {
		data, want string
		declared   encoding.Encoding
		guessed    bool
	}{
		"empty":                   {},
		"UTF-8":                   {data: "(é)\n", want: "(é)\n"},
		"UTF-8 with a mark":       {data: "\ufeff(é)", want: "(é)"},
		"a mark and a stray byte": {data: "\ufeff(é \xf1)", want: "(é ñ)", guessed: true},
		"UTF-16LE":                {data: "\xff\xfe(\x00\xe9\x00)\x00", want: "(é)"},
		"UTF-16BE":                {data: "\xfe\xff\x00(\x00\xe9\x00)", want: "(é)"},
		"UTF-16LE without a mark": {data: "(\x00a\x00)\x00", want: "(a)"},
		"UTF-16BE without a mark": {data: "\x00(\x00a\x00)", want: "(a)"},
		"Windows-1252":            {data: "(\xe9 \x80)", want: "(é €)", guessed: true},
		"UTF-8 with a stray byte": {data: "(é \xe8 ü)", want: "(é è ü)", guessed: true},
		"UTF-8 by chance":         {data: "(\xc3\xa9 \xe8 \xe8)", want: "(Ã© è è)", guessed: true},
		"declared":                {data: "(\xe4\xe0)", declared: charmap.Windows1251, want: "(да)"},
		"a mark beats declared":   {data: "\ufeff(é)", declared: charmap.Windows1251, want: "(é)"},
		"closing Ctrl-Z":          {data: "(a)\r\n\x1a\x1a\r\n", want: "(a)\n"},
		"CRLF":                    {data: "(\"a\r\nb\")\r\n", want: "(\"a\nb\")\n"},
		"CR":                      {data: "(\"a\rb\")\r", want: "(\"a\nb\")\n"},
		"CRLF as content":         {data: "(\"a\r\nb\")\n", want: "(\"a\r\nb\")\n"},
	} {
		text, guessed, err := reader.Decode([]byte(test.data), test.declared)
		require.NoError(t, err, name)
		assert.Equal(t, test.want, text, name)
		assert.Equal(t, test.guessed, guessed, name)
	}
}

func TestDecodeRefusesBinaryData(t *testing.T) {
	_, _, err := reader.Decode([]byte("\x89PNG\r\n\x1a\n\x00\x00"), nil)
	require.ErrorIs(t, err, reader.ErrBinary)
	_, _, err = reader.Decode([]byte(`{\rtf1\ansi (defrule a =>)}`), nil)
	assert.ErrorContains(t, err, "save it as plain text")
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"(a)\r\n\x1a", "\xff\xfe\x00\xd8a", "\xef\xbb\xbf\xff", "\x81\x8d"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, guessed, _ := reader.Decode(data, nil)
		assert.True(t, utf8.ValidString(text))
		assert.False(t, guessed && utf8.Valid(data))
	})
}
