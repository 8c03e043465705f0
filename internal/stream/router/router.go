// Package router owns logical names: the standard streams, the console with
// its batch scripts and dribble file, and whatever files and host streams are
// attached under names of their own.
package router

import (
	"errors"
	"io"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
)

// A Router is what a logical name stands for. Any of its parts may be nil.
type Router struct {
	Name   string
	Writer io.Writer
	Reader io.Reader
	// Closer is set for a file, which the program itself may close.
	Closer io.Closer

	input *Input
}

// A Table maps the logical names of one environment to routers.
type Table struct {
	// Out is standard output, and Err standard error.
	Out *Output
	Err io.Writer
	// Console is standard input.
	Console *Console
	// LongestLine bounds the bytes in a line of what is attached from now on.
	LongestLine int

	attached []Router
}

// New returns a table with only the standard names.
func New(in LineReader, out, errOut io.Writer) *Table {
	output := &Output{spool: spool{to: out, name: "standard output"}}
	return &Table{Out: output, Err: errorOutput{output, errOut}, Console: newConsole(in, output), LongestLine: longestLine}
}

// Find returns the router of a logical name. A host may attach its own under
// a standard name, and then gets what programs send there by name.
func (t *Table) Find(name string) (Router, bool) {
	if i := t.index(name); i >= 0 {
		return t.attached[i], true
	}
	r := Router{Name: name, Writer: t.standardWriter(name)}
	if name == "t" || name == "T" || name == "stdin" {
		r.input = &t.Console.input
	}
	return r, r.Writer != nil || r.input != nil
}

// standardWriter returns where output to a standard name goes, or nil.
func (t *Table) standardWriter(name string) io.Writer {
	switch name {
	case "t", "T", "stdout", "wclips", "wprompt", "wdialog", "wdisplay", "wtrace":
		return t.Out
	case "stderr", "werror", "wwarning", "stdwrn":
		return t.Err
	case "nil":
		return io.Discard
	}
	return nil
}

// Writer returns where output to a logical name goes. Every printout calls it,
// so it does not go through Find, which copies a whole router.
func (t *Table) Writer(name string) (io.Writer, error) {
	var w io.Writer
	if i := t.index(name); i >= 0 {
		w = t.attached[i].Writer
	} else {
		w = t.standardWriter(name)
	}
	if w != nil {
		return w, nil
	}
	return nil, diag.New(diag.UnknownRouterID, "nothing is open for writing under the logical name %q", name).
		WithHint(`use t for the terminal, or open a file first: (open "out.txt" out "w")`)
}

// Reader returns where input from a logical name comes from.
func (t *Table) Reader(name string) (*Input, error) {
	if r, _ := t.Find(name); r.input != nil {
		return r.input, nil
	}
	return nil, diag.New(diag.UnknownRouterID, "nothing is open for reading under the logical name %q", name).
		WithHint(`use t for the terminal, or open a file first: (open "in.txt" in)`)
}

// Attach adds a router, in place of any attached under the same name.
func (t *Table) Attach(r Router) {
	if r.Reader != nil {
		source := &lines{source: r.Reader, limit: t.LongestLine, mayBlock: true}
		r.input = &Input{text: true, nextLine: func() (string, error) { return source.next(t.Console.Wait()) }}
	}
	t.Detach(r.Name)
	t.attached = append(t.attached, r)
}

// Detach removes a router without closing it.
func (t *Table) Detach(name string) {
	if i := t.index(name); i >= 0 {
		t.attached = slices.Delete(t.attached, i, i+1)
	}
}

// Attached reports whether a file or a host's stream has the logical name.
func (t *Table) Attached(name string) bool { return t.index(name) >= 0 }

// Flush writes out what is buffered for the files and for standard output,
// and says how many files there are.
func (t *Table) Flush() (count int, err error) {
	for _, r := range t.attached {
		if file, ok := r.Closer.(*File); ok {
			count, err = count+1, diag.Chain(err, file.Flush())
		}
	}
	return count, diag.Chain(err, t.Out.Flush())
}

// CloseFile closes and detaches a file, and reports whether there was one.
func (t *Table) CloseFile(name string) (bool, error) {
	r, _ := t.Find(name)
	if r.Closer == nil {
		return false, nil
	}
	t.Detach(name)
	return true, WriteError(name, r.Closer.Close())
}

// CloseFiles closes and detaches every file, and says how many there were.
func (t *Table) CloseFiles() (count int, err error) {
	for _, r := range slices.Clone(t.attached) {
		if closed, closeErr := t.CloseFile(r.Name); closed {
			count, err = count+1, diag.Chain(err, closeErr)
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

// WriteError returns the diagnostic for a failure to write to target, unless
// err is nil or a diagnostic already.
func WriteError(target string, err error) error {
	if _, described := errors.AsType[*diag.Diagnostic](err); described || err == nil {
		return err
	}
	return diag.New("FUZZYIO1", "cannot write to %s: %w", target, disk.Reason(err))
}

func (t *Table) index(name string) int {
	for i := range t.attached {
		if t.attached[i].Name == name {
			return i
		}
	}
	return -1
}
