package disk

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"fuzzyclips/internal/charset"
	"fuzzyclips/reader"
)

// A Mode says how a file is opened.
type Mode struct {
	Read, Write bool
	// Binary leaves the bytes as they are.
	Binary bool

	flag int
}

// ParseMode returns the mode that text stands for in C's fopen.
func ParseMode(text string) (Mode, bool) {
	if text == "" {
		return Mode{}, false
	}
	m := Mode{Binary: strings.Contains(text, "b")}
	switch text[0] {
	case 'r':
		m.Read = true
	case 'w':
		m.Write, m.flag = true, os.O_WRONLY|os.O_CREATE|os.O_TRUNC
	case 'a':
		m.Write, m.flag = true, os.O_WRONLY|os.O_CREATE|os.O_APPEND
	default:
		return Mode{}, false
	}
	switch text[1:] {
	case "", "b":
	case "+", "+b", "b+":
		m.Read, m.Write = true, true
		m.flag = m.flag&^os.O_WRONLY | os.O_RDWR
	default:
		return Mode{}, false
	}
	return m, true
}

// A File is an open file.
type File interface {
	fs.File
	io.WriteSeeker
}

// Open opens a file that was asked for at from. One that is only to be read is
// looked for by [Disk.Locate], and as text it is converted from UTF-16.
func (d *Disk) Open(ctx context.Context, name string, mode Mode, from reader.Pos) (File, error) {
	path, err := d.Path(name)
	if !mode.Write {
		path, err = d.Locate(name, from)
	}
	if err != nil {
		return nil, err
	}
	file, err := openUnder(ctx, path, mode.flag)
	if err != nil {
		return nil, withPathHint(OpenError(name, err), path, from)
	}
	prepared, err := prepare(file, mode)
	if err != nil {
		_ = file.Close() // Nothing has been written.
		return nil, OpenError(name, err)
	}
	if mode.Write {
		d.noteWriting(file)
	}
	return prepared, nil
}

// openUnder gives up when ctx ends, since a named pipe waits for its other end.
func openUnder(ctx context.Context, path string, flag int) (*os.File, error) {
	var file *os.File
	done := make(chan error)
	go func() {
		var err error
		file, err = os.OpenFile(path, flag, 0o666)
		select {
		case done <- err:
		case <-ctx.Done():
			_ = file.Close() // Nobody wants it now, and it may be nil.
		}
	}()
	select {
	case err := <-done:
		return file, err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

func prepare(file *os.File, mode Mode) (File, error) {
	switch info, err := file.Stat(); {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
	case mode.flag&os.O_APPEND != 0 && !mode.Read:
		_, err := file.Seek(0, io.SeekEnd)
		return file, err
	case !mode.Write && !mode.Binary:
		return narrow(file)
	}
	return file, nil
}

// narrow returns file, or its text as UTF-8 if it is in UTF-16.
func narrow(file *os.File) (File, error) {
	head := make([]byte, charset.HeadSize)
	n, _ := file.ReadAt(head, 0) // A failure shows again at the first read.
	wide := charset.UTF16(head[:n])
	if wide == nil {
		return file, nil
	}
	data, err := ReadAll(file)
	if err == nil {
		data, err = wide.NewDecoder().Bytes(data)
	}
	return converted{file, bytes.NewReader(data)}, err
}

// A converted file is read from a copy in memory.
type converted struct {
	File
	text *bytes.Reader
}

func (c converted) Read(p []byte) (int, error) { return c.text.Read(p) }

func (c converted) Seek(offset int64, whence int) (int64, error) { return c.text.Seek(offset, whence) }
