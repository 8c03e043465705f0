// Package envelope owns the envelope of the binary files that bsave and its kin
// write: a magic number, what the file holds, a format version, a length and
// a checksum.
package envelope

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"

	"fuzzyclips/internal/diag"
)

// A Content says what an image holds.
type Content byte

// The contents. The values are part of the format.
const (
	Constructs Content = 'C'
	Facts      Content = 'F'
	Instances  Content = 'I'
)

var loaders = map[Content]string{Constructs: "bload", Facts: "bload-facts", Instances: "bload-instances"}

const (
	// magic is not text, and shows if line endings have been converted.
	magic = "\x89FZCLIPS\r\n\x1a\n"
	// After the magic come the content (1 byte), the version (2) and the
	// length of the payload (8), big-endian. The CRC-32 of all that goes
	// before it ends the file.
	headerSize   = len(magic) + 1 + 2 + 8
	checksumSize = 4
)

// The images of the C implementations start with one of these.
var foreignMagics = []string{"\x01\x02\x03\x04CLIPS", "\x05\x06\x07CLIPS", "\x05\x06\x07BFCLIPS"}

// Seal returns the file for a payload in the given version of its format.
func Seal(content Content, version uint16, payload []byte) []byte {
	file := append([]byte(magic), byte(content))
	file = binary.BigEndian.AppendUint16(file, version)
	file = append(binary.BigEndian.AppendUint64(file, uint64(len(payload))), payload...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file))
}

// Open returns the payload of a file and its version, which is at most newest.
// An error has the given identifier, and says what is wrong with the file.
func Open(id, name string, file []byte, content Content, newest uint16) (payload []byte, version uint16, err error) {
	if !bytes.HasPrefix(file, []byte(magic)) {
		return nil, 0, notOurs(id, name, file)
	}
	if len(file) < headerSize+checksumSize {
		return nil, 0, Damaged(id, name, "it is cut short")
	}
	header, end := file[len(magic):headerSize], len(file)-checksumSize
	held := Content(header[0])
	version = binary.BigEndian.Uint16(header[1:])
	length := binary.BigEndian.Uint64(header[3:])
	payload = file[headerSize:end]
	switch {
	case length > uint64(len(payload)):
		err = Damaged(id, name, "it is cut short")
	case length < uint64(len(payload)) || crc32.ChecksumIEEE(file[:end]) != binary.BigEndian.Uint32(file[end:]):
		err = Damaged(id, name, "its checksum does not match")
	case held != content && loaders[held] != "":
		err = diag.New(id, "%s is not for %s", name, loaders[content]).WithHint("load it with %s", loaders[held])
	case held != content || version > newest:
		err = diag.New(id, "%s was written by a newer fuzzyclips: its format is version %d, "+
			"and this one reads up to %d", name, version, newest).
			WithHint("upgrade, or have it saved as text")
	}
	if err != nil {
		return nil, 0, err
	}
	return payload, version, nil
}

// Damaged returns the error for an image that is not as it was written.
func Damaged(id, name, why string) error {
	return diag.New(id, "%s is damaged: %s", name, why).WithHint("restore it from a copy, or make it again")
}

func notOurs(id, name string, file []byte) error {
	for _, foreign := range foreignMagics {
		if bytes.HasPrefix(file, []byte(foreign)) {
			return diag.New(id, "%s is a binary file made by the C implementation, which only that can read", name).
				WithHint("load the text that it was made from, or have that program save it as text")
		}
	}
	if len(file) > 0 && (bytes.HasPrefix([]byte(magic), file) || bytes.HasPrefix(file, []byte(magic[:8]))) {
		return Damaged(id, name, "its first bytes are cut short or changed")
	}
	return diag.New(id, "%s is not a binary file of fuzzyclips", name).
		WithHint("text is read with load, load-facts or load-instances")
}
