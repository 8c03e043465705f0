// Package rowio reads and writes the rows of CSV and JSON Lines files, as
// spreadsheets and scripts save them. It knows nothing of rules.
package rowio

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

	"fuzzyclips/internal/app/table/spelling"
	"fuzzyclips/internal/charset"
)

const (
	// LongestRow bounds the bytes in a row, and so the memory that any file takes.
	LongestRow = 1 << 20
	chunkSize  = 32 << 10
	// ByteOrderMark is that of UTF-8.
	ByteOrderMark = "\ufeff"
)

var errLongLine = fmt.Errorf("the line is longer than %d MiB", LongestRow>>20)

// A Record is a row as it was read: the cells of a line of CSV, or of several
// if a quoted cell goes on. In JSON Lines its one cell is the line.
type Record struct {
	// It has Size bytes, from Line to LastLine.
	Line, LastLine, Size int
	Cells                []string
	// Err is set if the record is malformed. Its one cell is then its first line.
	Err error
}

// begin makes r the record that starts with a line, and keeps its memory.
func (r *Record) begin(first line) {
	*r = Record{Line: first.number, LastLine: first.number, Size: len(first.text), Cells: r.Cells[:0], Err: first.err}
}

// Width returns the number of cells up to the last that is not blank.
func (r *Record) Width() int {
	n := len(r.Cells)
	for n > 0 && spelling.Trim(r.Cells[n-1]) == "" {
		n--
	}
	return n
}

// IsBlank reports whether the record has nothing in it.
func (r *Record) IsBlank() bool { return r.Err == nil && r.Width() == 0 }

// A LineError is a fault at a line of a table.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return e.Err.Error() }

func (e *LineError) Unwrap() error { return e.Err }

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

// Options say how to read a stream.
type Options struct {
	// Encoding applies if there is no byte order mark. If it is nil, Guessed is
	// told of the first line that is not UTF-8.
	Encoding encoding.Encoding
	Guessed  func(line int)
	// LineByLine is set if whoever writes the stream may wait for an answer to
	// each line. No record then goes on to a second one.
	LineByLine bool
}

// A Reader decodes a stream, and splits it at LF, CRLF or CR.
type Reader struct {
	Options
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
	// kept holds the lines that were read since Keep, while keeping is set.
	kept    []line
	keeping bool
}

// NewReader reads enough of r to tell its encoding.
func NewReader(r io.Reader, options Options) (*Reader, error) {
	in := bufio.NewReader(r)
	var head []byte
	var err error
	for err == nil && len(head) < charset.HeadSize {
		head, err = in.Peek(len(head) + 1)
		if options.LineByLine && len(head) == in.Buffered() && bytes.HasSuffix(head, []byte("\n")) {
			break
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	switch string(head) {
	case "PK\x03\x04", "\xd0\xcf\x11\xe0":
		return nil, errors.New("this is a workbook or an archive, not text; save the sheet as CSV")
	case "\xff\xfe\x00\x00", "\x00\x00\xfe\xff":
		return nil, errors.New("this is UTF-32; save it as UTF-8")
	}
	reader := &Reader{Options: options, in: in, buffer: make([]byte, chunkSize)}
	if wide := charset.UTF16(head); wide != nil {
		reader.in = wide.NewDecoder().Reader(in)
	} else if options.Encoding != nil && !bytes.HasPrefix(head, []byte(ByteOrderMark)) {
		reader.in = options.Encoding.NewDecoder().Reader(in)
	}
	return reader, nil
}

// Peek returns the next line and its number, and leaves it to be read. It first
// drops any blank lines, unless each line is to be answered.
func (r *Reader) Peek() (text string, number int, err error) {
	for {
		l, err := r.read()
		if err != nil {
			return "", 0, err
		}
		if r.LineByLine || l.err != nil || spelling.Trim(l.text) != "" {
			r.putBack(l)
			return l.text, l.number, nil
		}
	}
}

// Keep says whether the lines that are read from now on are kept for [Reader.Rewind].
func (r *Reader) Keep(keeping bool) { r.kept, r.keeping = nil, keeping }

// Rewind goes back to a line that has been kept.
func (r *Reader) Rewind(number int) {
	if i := slices.IndexFunc(r.kept, func(l line) bool { return l.number >= number }); i >= 0 {
		r.putBack(r.kept[i:]...)
	}
}

// putBack makes the lines that were read last the next to be read.
func (r *Reader) putBack(lines ...line) {
	for _, l := range slices.Backward(lines) {
		r.unread = append(r.unread, l)
	}
	if r.keeping {
		r.kept = r.kept[:len(r.kept)-len(lines)]
	}
}

// read returns the next line, or [io.EOF].
func (r *Reader) read() (l line, err error) {
	if last := len(r.unread) - 1; last >= 0 {
		l, r.unread = r.unread[last], r.unread[:last]
	} else {
		l, err = r.readNew()
	}
	if r.keeping && err == nil {
		r.kept = append(r.kept, l)
	}
	return l, err
}

func (r *Reader) readNew() (line, error) {
	if r.ending == "\r" && r.fill() && r.chunk[0] == '\n' {
		r.chunk, r.ending = r.chunk[1:], "\r\n"
	}
	l := line{number: r.count + 1, before: r.ending}
	text, err := r.cut()
	if err != nil {
		return line{}, err
	}
	r.count++
	if len(text) > LongestRow {
		l.err = errLongLine
		return l, nil
	}
	// Files that were joined have marks further on, and DOS ends a file with Ctrl-Z.
	text = r.decode(text)
	for strings.HasPrefix(text, ByteOrderMark) {
		text = text[len(ByteOrderMark):]
	}
	l.text = strings.TrimRight(text, "\x1a")
	return l, nil
}

// endsInCR reports whether the last line may have ended in a CR alone.
func (r *Reader) endsInCR() bool {
	if last := len(r.unread) - 1; last >= 0 {
		return r.unread[last].before == "\r"
	}
	return r.ending == "\r" && !strings.HasPrefix(r.chunk, "\n")
}

// fill reports whether there is more text.
func (r *Reader) fill() bool {
	for r.chunk == "" && r.err == nil {
		var n int
		n, r.err = r.in.Read(r.buffer)
		r.chunk = string(r.buffer[:n])
	}
	return r.chunk != ""
}

// cut returns the text up to the next ending, less what is well past the limit.
// It never waits for more than the line, so that a pipe gets its answer at once.
func (r *Reader) cut() (string, error) {
	var start []byte
	for r.fill() {
		end := 0
		for end < len(r.chunk) && r.chunk[end] != '\n' && r.chunk[end] != '\r' {
			end++
		}
		if end < len(r.chunk) {
			text := r.chunk[:end]
			r.ending, r.chunk = r.chunk[end:end+1], r.chunk[end+1:]
			if start != nil {
				text = string(start) + text
			}
			return text, nil
		}
		if len(start) <= LongestRow {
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

func (r *Reader) decode(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	if r.Guessed != nil {
		r.Guessed(r.count)
		r.Guessed = nil
	}
	decoded, _ := charset.Legacy().NewDecoder().String(text) // Every byte stands for something.
	return decoded
}
