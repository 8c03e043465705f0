// Package charset recognises the encodings in which people save text.
package charset

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Legacy returns the best guess for text that is not Unicode.
func Legacy() encoding.Encoding { return charmap.Windows1252 }

// Guess returns data that is not valid UTF-8 as UTF-8. If most of what is beyond
// ASCII is valid, as when a line was pasted from an older file, only the rest
// is read as [Legacy].
func Guess(data []byte) []byte {
	var mixed []byte
	valid, stray := 0, 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			r, stray = charmap.Windows1252.DecodeByte(rest[0]), stray+1
		} else if size > 1 {
			valid++
		}
		mixed, rest = utf8.AppendRune(mixed, r), rest[size:]
	}
	if valid >= stray {
		return mixed
	}
	legacy, _ := Legacy().NewDecoder().Bytes(data) // Every byte stands for something.
	return legacy
}

// HeadSize is how many bytes [UTF16] looks at.
const HeadSize = 4

// UTF16 returns the encoding of data if that is UTF-16, and otherwise nil. It
// goes by the byte order mark, or by the zero bytes of the two ASCII characters
// that most text starts with.
func UTF16(data []byte) encoding.Encoding {
	startsWide := func(low, high int) bool {
		return len(data) >= HeadSize && len(data)%2 == 0 &&
			data[low] >= '\t' && data[high] == 0 && data[low+2] >= '\t' && data[high+2] == 0
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), startsWide(0, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), startsWide(1, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
