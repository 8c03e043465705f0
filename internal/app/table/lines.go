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

// longestRow bounds the bytes in a row, and so the memory that any file takes.
const longestRow = 1 << 20

const byteOrderMark = "\ufeff"

var errLongLine = fmt.Errorf("the line is longer than %d MiB", longestRow>>20)

// A line is UTF-8 text without its ending.
type line struct {
	number int
	text   string
	// err is set, and text empty, if the line cannot be used.
	err error
}

// A lineReader splits a stream at LF, CRLF or CR, and decodes it.
type lineReader struct {
	in     *bufio.Reader
	count  int
	buffer []byte
	// afterCR is set if an LF that comes next belongs to the line before.
	afterCR bool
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
	if wide := charset.UTF16(head); wide != nil {
		in = bufio.NewReader(wide.NewDecoder().Reader(in))
	} else if declared != nil && !bytes.HasPrefix(head, []byte(byteOrderMark)) {
		in = bufio.NewReader(declared.NewDecoder().Reader(in))
	}
	return &lineReader{in: in, guessed: guessed}, nil
}

// read returns the next line, or [io.EOF].
func (r *lineReader) read() (line, error) {
	if last := len(r.unread) - 1; last >= 0 {
		l := r.unread[last]
		r.unread = r.unread[:last]
		return l, nil
	}
	if err := r.fill(); err != nil {
		return line{}, err
	}
	r.count++
	if len(r.buffer) > longestRow {
		return line{number: r.count, err: errLongLine}, nil
	}
	// Files that were joined have marks further on, and DOS ends a file with Ctrl-Z.
	text := strings.TrimRight(strings.TrimLeft(r.decode(r.buffer), byteOrderMark), "\x1a")
	return line{number: r.count, text: text}, nil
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

// fill reads a line into the buffer, dropping what is well past the limit. It
// never waits for more than the line, so that a pipe gets its answer at once.
func (r *lineReader) fill() error {
	r.buffer = r.buffer[:0]
	for {
		if _, err := r.in.Peek(1); err != nil {
			if errors.Is(err, io.EOF) && len(r.buffer) > 0 {
				return nil
			}
			return err
		}
		// Neither peeking at nor discarding what is buffered can fail.
		chunk, _ := r.in.Peek(r.in.Buffered())
		end := bytes.IndexAny(chunk, "\r\n")
		secondHalf := r.afterCR && chunk[0] == '\n'
		r.afterCR = end >= 0 && chunk[end] == '\r'
		if end < 0 {
			_, _ = r.in.Discard(len(chunk))
		} else {
			_, _ = r.in.Discard(end + 1)
			chunk = chunk[:end]
		}
		if len(r.buffer) <= longestRow {
			r.buffer = append(r.buffer, chunk...)
		}
		if end >= 0 && !secondHalf {
			return nil
		}
	}
}

func (r *lineReader) decode(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	if r.guessed != nil {
		r.guessed(r.count)
		r.guessed = nil
	}
	decoded, _ := charset.Legacy().NewDecoder().Bytes(data) // Every byte stands for something.
	return string(decoded)
}
