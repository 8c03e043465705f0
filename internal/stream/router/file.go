package router

import (
	"cmp"
	"io"
	"io/fs"

	"fuzzyclips/internal/stream/disk"
)

// A File is a file that a program has opened. It is buffered both ways, but
// reads and writes share one position.
type File struct {
	path   string
	handle disk.File
	lines  lines
	input  Input
	// out is nil if the file is not open for writing.
	out *spool
	// failure is the first failure to write.
	failure error
}

// AttachFile gives a logical name to the file that was opened at path.
func (t *Table) AttachFile(name, path string, handle disk.File, mode disk.Mode) {
	info, err := handle.Stat()
	f := &File{path: path, handle: handle}
	f.lines = lines{source: handle, limit: t.LongestLine, mayBlock: err != nil || !info.Mode().IsRegular()}
	f.input = Input{text: !mode.Binary, nextLine: func() (string, error) {
		if err := f.Flush(); err != nil {
			return "", err
		}
		return f.lines.next(t.Console.Wait())
	}}
	r := Router{Name: name, Closer: f}
	if mode.Read {
		r.input = &f.input
	}
	if mode.Write {
		f.out = &spool{to: handle, name: path, timely: true}
		r.Writer = f
	}
	t.Attach(r)
}

// File returns the file that has a logical name, or nil.
func (t *Table) File(name string) *File {
	r, _ := t.Find(name)
	file, _ := r.Closer.(*File)
	return file
}

// Write implements [io.Writer]. Once a write has failed, all later ones do.
func (f *File) Write(p []byte) (int, error) {
	if f.out == nil {
		return 0, WriteError(f.path, fs.ErrClosed)
	}
	if f.failure != nil {
		return 0, f.failure
	}
	if f.readAhead() > 0 && !f.lines.mayBlock {
		if _, err := f.Seek(0, io.SeekCurrent); err != nil {
			return 0, WriteError(f.path, err)
		}
	}
	f.failure = f.out.write(p)
	if f.failure != nil {
		return 0, f.failure
	}
	return len(p), nil
}

// Flush writes out what is buffered.
func (f *File) Flush() error {
	if f.out == nil {
		return nil
	}
	f.failure = cmp.Or(f.failure, f.out.flush())
	return f.failure
}

// Seek implements [io.Seeker].
func (f *File) Seek(offset int64, whence int) (int64, error) {
	if err := f.Flush(); err != nil {
		return 0, err
	}
	if whence == io.SeekCurrent {
		offset -= f.readAhead()
	}
	position, err := f.handle.Seek(offset, whence)
	if err == nil {
		f.input.DropLine()
		f.lines.ahead.Reset()
	}
	return position, err
}

// Tell returns the position of the next read or write.
func (f *File) Tell() (int64, error) {
	if err := f.Flush(); err != nil {
		return 0, err
	}
	position, err := f.handle.Seek(0, io.SeekCurrent)
	return max(position-f.readAhead(), 0), err
}

// Close implements [io.Closer].
func (f *File) Close() error {
	err := f.Flush()
	f.out = nil
	return cmp.Or(err, WriteError(f.path, f.handle.Close()))
}

func (f *File) readAhead() int64 { return int64(f.input.unread() + f.lines.ahead.Len()) }
