package reader

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// ErrBinary is returned by [Decode] for data that is not text.
var ErrBinary = errors.New("the file is not text")

// Decode returns the text of a file as an editor saved it. It drops a byte
// order mark and a closing Ctrl-Z, and recognises UTF-16.
//
// Other data is read in the encoding declared. If that is nil it is read as
// UTF-8, or failing that as Windows-1252, in which case guessed is true.
func Decode(data []byte, declared encoding.Encoding) (text string, guessed bool, err error) {
	if len(data) > math.MaxInt32/3 {
		return "", false, fmt.Errorf("the file is too large (%d bytes)", len(data))
	}
	switch wide := utf16Of(data); {
	case wide != nil:
		declared = wide
	case bytes.HasPrefix(data, []byte("\ufeff")):
		declared = unicode.UTF8BOM
	case declared == nil && !utf8.Valid(data):
		declared, guessed = charmap.Windows1252, true
	}
	if declared != nil {
		if data, err = declared.NewDecoder().Bytes(data); err != nil {
			return "", false, err
		}
	}
	if guessed && bytes.IndexByte(data, 0) >= 0 {
		return "", false, ErrBinary
	}
	text = string(data)
	if body, found := strings.CutSuffix(strings.TrimRight(text, " \r\n"), "\x1a"); found {
		text = strings.TrimRight(body, "\x1a")
	}
	return text, guessed, nil
}

// utf16Of recognises UTF-16 by its mark, or by the zero bytes of the two
// ASCII characters that a program starts with.
func utf16Of(data []byte) encoding.Encoding {
	startsWide := func(low, high int) bool {
		return len(data) >= 4 && len(data)%2 == 0 &&
			data[low] != 0 && data[high] == 0 && data[low+2] != 0 && data[high+2] == 0
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), startsWide(0, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), startsWide(1, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
