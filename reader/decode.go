package reader

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/charset"
)

// ErrBinary is returned by [Decode] for data that is not text.
var ErrBinary = errors.New("the file is not text")

// Decode returns the text of a file as an editor saved it. It drops a byte
// order mark and a closing Ctrl-Z, and recognises UTF-16. If the lines all end
// in CRLF, or all in CR, they end in LF afterwards, inside strings too.
//
// Other data is read in the encoding declared. If that is nil it is read as
// UTF-8, or failing that as Windows-1252, in which case guessed is true. A few
// stray bytes in UTF-8 leave the rest of it as it is.
func Decode(data []byte, declared encoding.Encoding) (text string, guessed bool, err error) {
	if len(data) > math.MaxInt32/3 {
		return "", false, fmt.Errorf("the file is too large (%d bytes)", len(data))
	}
	switch wide := charset.UTF16(data); {
	case wide != nil:
		declared = wide
	case bytes.HasPrefix(data, []byte("\ufeff")):
		data, declared = data[len("\ufeff"):], nil
	}
	if declared == nil && !utf8.Valid(data) {
		data, guessed = charset.Guess(data), true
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
	if strings.HasPrefix(text, `{\rtf`) {
		return "", false, fmt.Errorf("%w but RTF; save it as plain text", ErrBinary)
	}
	if body, found := strings.CutSuffix(strings.TrimRight(text, " \r\n"), "\x1a"); found {
		text = strings.TrimRight(body, "\x1a")
	}
	return plainLineEnds(text), guessed, nil
}

// plainLineEnds leaves a text alone if some line already ends in LF only,
// since a CR in it is then likely to be the content of a string.
func plainLineEnds(text string) string {
	switch lf := strings.Count(text, "\n"); lf {
	case 0:
		return strings.ReplaceAll(text, "\r", "\n")
	case strings.Count(text, "\r\n"):
		return strings.ReplaceAll(text, "\r\n", "\n")
	}
	return text
}
