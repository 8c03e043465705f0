package format

import (
	"bytes"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/charset"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// File formats the content of a file, and keeps its encoding. Unless that is
// declared or is UTF-16, the bytes are taken as they are: all that matters here
// is in ASCII.
func File(name string, data []byte, declared encoding.Encoding) ([]byte, error) {
	if _, _, err := reader.Decode(data, declared); err != nil {
		return nil, disk.ReadError(name, err)
	}
	if wide := charset.UTF16(data); wide != nil {
		declared = wide
	} else if declared == nil || bytes.HasPrefix(data, []byte(byteOrderMark)) {
		declared = encoding.Nop
	}
	text, err := declared.NewDecoder().Bytes(data)
	if err != nil {
		return nil, disk.ReadError(name, err)
	}
	again, err := declared.NewEncoder().Bytes(text)
	if err != nil || !bytes.HasSuffix(again, data) {
		return nil, diag.New(refusedID, "%s has bytes that its encoding would not write back as they are", name).
			WithHint("save it as UTF-8, or name its encoding with --encoding")
	}
	source := reader.NewSource(name, string(text), 1)
	edits, err := Edits(source, DefaultUnit)
	if err != nil {
		return nil, err
	}
	result, err := declared.NewEncoder().Bytes([]byte(diag.Apply(source, edits)))
	if err != nil {
		return nil, err
	}
	// The encoder of UTF-16 adds a byte order mark, even if the file has none.
	added := len(again) - len(data)
	return result[added:], nil
}
