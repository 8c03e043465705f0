// Package router owns logical names: the standard streams, the console with
// its batch scripts and dribble file, and whatever files and host streams are
// attached under names of their own.
package router

import (
	"errors"
	"io"
	"slices"

	"fuzzyclips/internal/diag"
)

// A Router is what a logical name stands for. Any of its parts may be nil.
type Router struct {
	Name   string
	Writer io.Writer
	Reader io.ByteScanner
	// Closer is set for a file, which the program itself may close.
	Closer io.Closer
}

// A Table maps the logical names of one environment to routers.
type Table struct {
	// Out is standard output, and Err standard error.
	Out *Output
	Err io.Writer
	// Console is standard input.
	Console *Console

	attached []Router
}

// New returns a table with only the standard names.
func New(in LineReader, out, errOut io.Writer) *Table {
	output := newOutput(out)
	return &Table{Out: output, Err: errorOutput{output, errOut}, Console: &Console{in: in, out: output}}
}

// Find returns the router of a logical name. A host may attach its own under
// a standard name, and then gets what programs send there by name.
func (t *Table) Find(name string) (Router, bool) {
	if i := t.index(name); i >= 0 {
		return t.attached[i], true
	}
	switch name {
	case "t", "T":
		return Router{Name: name, Writer: t.Out, Reader: t.Console}, true
	case "stdin":
		return Router{Name: name, Reader: t.Console}, true
	case "stdout", "wclips", "wprompt", "wdialog", "wdisplay", "wtrace":
		return Router{Name: name, Writer: t.Out}, true
	case "stderr", "werror", "wwarning", "stdwrn":
		return Router{Name: name, Writer: t.Err}, true
	case "nil":
		return Router{Name: name, Writer: io.Discard}, true
	}
	return Router{}, false
}

// Writer returns where output to a logical name goes.
func (t *Table) Writer(name string) (io.Writer, error) {
	if r, _ := t.Find(name); r.Writer != nil {
		return r.Writer, nil
	}
	return nil, diag.New("ROUTER1", "nothing is open for writing under the logical name %q", name).
		WithHint(`use t for the terminal, or open a file first: (open "out.txt" out "w")`)
}

// Reader returns where input from a logical name comes from.
func (t *Table) Reader(name string) (io.ByteScanner, error) {
	if r, _ := t.Find(name); r.Reader != nil {
		return r.Reader, nil
	}
	return nil, diag.New("ROUTER1", "nothing is open for reading under the logical name %q", name).
		WithHint(`use t for the terminal, or open a file first: (open "in.txt" in)`)
}

// Attach adds a router, in place of any attached under the same name.
func (t *Table) Attach(r Router) {
	t.Detach(r.Name)
	t.attached = append(t.attached, r)
}

// Detach removes a router without closing it.
func (t *Table) Detach(name string) {
	if i := t.index(name); i >= 0 {
		t.attached = slices.Delete(t.attached, i, i+1)
	}
}

// CloseFiles closes and detaches every file, and says how many there were.
func (t *Table) CloseFiles() (count int, err error) {
	for _, r := range slices.Clone(t.attached) {
		if r.Closer != nil {
			t.Detach(r.Name)
			count, err = count+1, errors.Join(err, r.Closer.Close())
		}
	}
	return count, err
}

// Close closes the files and the dribble file, and flushes standard output.
func (t *Table) Close() error {
	_, filesErr := t.CloseFiles()
	_, dribbleErr := t.Out.StopDribble()
	return errors.Join(filesErr, dribbleErr, t.Out.Flush())
}

func (t *Table) index(name string) int {
	return slices.IndexFunc(t.attached, func(r Router) bool { return r.Name == name })
}
