package table

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/charset"
)

const (
	// longestRow bounds the bytes in a row, and so the memory that any file takes.
	longestRow = 1 << 20
	chunkSize  = 32 << 10
)

const byteOrderMark = "\ufeff"

var errLongLine = fmt.Errorf("the line is longer than %d MiB", longestRow>>20)

// A line is UTF-8 text without its ending.
type line struct {
	number int
	text   string
	// before is the ending of the line before. Whether a CR has an LF after it is
	// not known sooner, since a pipe must not be kept waiting.
	before string
	// err is set, and text empty, if the line cannot be used.
	err error
}

// A lineReader splits a stream at LF, CRLF or CR, and decodes it.
type lineReader struct {
	in     io.Reader
	buffer []byte
	// chunk is what is left of the last read, and err what that ended with. Lines
	// are parts of a chunk, and so take no memory of their own.
	chunk string
	err   error

	count int
	// ending is that of the last line, as far as it is known.
	ending string
	// unread holds the lines that were put back, the next one last.
	unread []line
	// guessed is told of the first line that is not UTF-8.
	guessed func(line int)
}

// newLineReader goes by the byte order mark or, if there is none, by the
// declared encoding, which may be nil.
func newLineReader(r io.Reader, declared encoding.Encoding, guessed func(line int)) (*lineReader, error) {
	in := bufio.NewReader(r)
	head, err := in.Peek(charset.HeadSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	switch string(head) {
	case "PK\x03\x04", "\xd0\xcf\x11\xe0":
		return nil, errors.New("this is a workbook or an archive, not text; save the sheet as CSV")
	case "\xff\xfe\x00\x00", "\x00\x00\xfe\xff":
		return nil, errors.New("this is UTF-32; save it as UTF-8")
	}
	lines := &lineReader{in: in, buffer: make([]byte, chunkSize), guessed: guessed}
	if wide := charset.UTF16(head); wide != nil {
		lines.in = wide.NewDecoder().Reader(in)
	} else if declared != nil && !bytes.HasPrefix(head, []byte(byteOrderMark)) {
		lines.in = declared.NewDecoder().Reader(in)
	}
	return lines, nil
}

// read returns the next line, or [io.EOF].
func (r *lineReader) read() (line, error) {
	if last := len(r.unread) - 1; last >= 0 {
		l := r.unread[last]
		r.unread = r.unread[:last]
		return l, nil
	}
	if r.ending == "\r" && r.fill() && r.chunk[0] == '\n' {
		r.chunk, r.ending = r.chunk[1:], "\r\n"
	}
	l := line{number: r.count + 1, before: r.ending}
	text, err := r.cut()
	if err != nil {
		return line{}, err
	}
	if r.count++; len(text) > longestRow {
		l.err = errLongLine
		return l, nil
	}
	// Files that were joined have marks further on, and DOS ends a file with Ctrl-Z.
	for l.text = r.decode(text); strings.HasPrefix(l.text, byteOrderMark); {
		l.text = l.text[len(byteOrderMark):]
	}
	l.text = strings.TrimRight(l.text, "\x1a")
	return l, nil
}

// readFilled is read for the next line that is not blank.
func (r *lineReader) readFilled() (line, error) {
	for {
		if l, err := r.read(); err != nil || l.err != nil || trim(l.text) != "" {
			return l, err
		}
	}
}

// putBack makes lines the next to be read.
func (r *lineReader) putBack(lines ...line) {
	for _, l := range slices.Backward(lines) {
		r.unread = append(r.unread, l)
	}
}

// endsInCR reports whether the last line may have ended in a CR alone.
func (r *lineReader) endsInCR() bool {
	if last := len(r.unread) - 1; last >= 0 {
		return r.unread[last].before == "\r"
	}
	return r.ending == "\r" && !strings.HasPrefix(r.chunk, "\n")
}

// fill reports whether there is more text.
func (r *lineReader) fill() bool {
	for r.chunk == "" && r.err == nil {
		var n int
		n, r.err = r.in.Read(r.buffer)
		r.chunk = string(r.buffer[:n])
	}
	return r.chunk != ""
}

// cut returns the text up to the next ending, less what is well past the limit.
// It never waits for more than the line, so that a pipe gets its answer at once.
func (r *lineReader) cut() (string, error) {
	var start []byte
	for r.fill() {
		end := 0
		for end < len(r.chunk) && r.chunk[end] != '\n' && r.chunk[end] != '\r' {
			end++
		}
		if end < len(r.chunk) {
			text := r.chunk[:end]
			if r.ending, r.chunk = r.chunk[end:end+1], r.chunk[end+1:]; start != nil {
				text = string(start) + text
			}
			return text, nil
		}
		if len(start) <= longestRow {
			start = append(start, r.chunk...)
		}
		r.chunk = ""
	}
	if start != nil && errors.Is(r.err, io.EOF) {
		r.ending = ""
		return string(start), nil
	}
	return "", r.err
}

func (r *lineReader) decode(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	if r.guessed != nil {
		r.guessed(r.count)
		r.guessed = nil
	}
	decoded, _ := charset.Legacy().NewDecoder().String(text) // Every byte stands for something.
	return decoded
}
