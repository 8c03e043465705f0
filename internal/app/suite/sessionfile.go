package suite

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/internal/transcript/session"
)

// A sessionFile is a record with what it takes to write that back.
type sessionFile struct {
	session.Record
	path     string
	original []byte
	// isGuessed is set if the text may have been read in the wrong encoding.
	isGuessed bool
}

// readSession leaves UTF-8 alone whatever encoding is declared, since that is what save-session writes.
func (s *suite) readSession(path string) (*sessionFile, error) {
	data, err := disk.ReadRegular(path)
	if err != nil {
		return nil, disk.OpenError(path, err)
	}
	f := &sessionFile{path: path, original: data}
	files := disk.Disk{Warn: func(err error) {
		f.isGuessed = true
		s.warn(describe(err))
	}}
	if !utf8.Valid(data) {
		files.Encoding = s.Table.Encoding
	}
	text, err := textfile.DecodeProse(&files, path, data)
	f.Record = session.Parse(strings.ReplaceAll(text, session.AnswerMark, ""))
	return f, err
}

// save writes UTF-8, with the line ends of the original, and a byte order mark if that has one.
func (f *sessionFile) save() error {
	if f.isGuessed {
		return errors.New("its text would be garbled if it is not Windows-1252; name its encoding with --encoding")
	}
	text := f.String()
	if bytes.Contains(f.original, []byte("\r")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	for _, mark := range []string{"\ufeff", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(f.original, []byte(mark)) {
			text = "\ufeff" + text
		}
	}
	return disk.Replace(f.path, []byte(text))
}
