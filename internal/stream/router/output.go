package router

import (
	"fmt"
	"io"
)

// An Output is buffered standard output, copied to a dribble file if one is on.
//
// A failed write is remembered until Flush or Write reports it, so that
// listings and traces can print without checking each line.
type Output struct {
	// Immediate turns buffering off, for a terminal.
	Immediate bool

	to      io.Writer
	buffer  []byte
	err     error
	dribble io.WriteCloser
}

const (
	bufferSize  = 32 << 10
	dribbleName = "the dribble file"
)

func newOutput(to io.Writer) *Output { return &Output{to: to} }

// Write implements [io.Writer].
func (o *Output) Write(p []byte) (int, error) {
	o.buffer = append(o.buffer, p...)
	o.spill()
	if err := o.takeError(); err != nil {
		return 0, err
	}
	return len(p), nil
}

// Print writes text.
func (o *Output) Print(text string) {
	o.buffer = append(o.buffer, text...)
	o.spill()
}

// Printf writes formatted text.
func (o *Output) Printf(format string, args ...any) {
	o.buffer = fmt.Appendf(o.buffer, format, args...)
	o.spill()
}

// Tally writes the line that ends a listing, unless it had no entries.
func (o *Output) Tally(count int, singular, plural string) {
	switch count {
	case 0:
	case 1:
		o.Printf("For a total of 1 %s.\n", singular)
	default:
		o.Printf("For a total of %d %s.\n", count, plural)
	}
}

// Flush writes out what is buffered.
func (o *Output) Flush() error {
	o.drain()
	return o.takeError()
}

// StartDribble copies all further console traffic to file, in place of any
// earlier dribble file.
func (o *Output) StartDribble(file io.WriteCloser) error {
	_, err := o.StopDribble()
	o.dribble = file
	return err
}

// StopDribble closes the dribble file, and reports whether there was one.
func (o *Output) StopDribble() (bool, error) {
	o.drain()
	file := o.dribble
	if file == nil {
		return false, nil
	}
	o.dribble = nil
	return true, WriteError(dribbleName, file.Close())
}

// Dribbling reports whether a dribble file is on.
func (o *Output) Dribbling() bool { return o.dribble != nil }

// Record writes to the dribble file only, for text that the user has seen
// without its passing through here.
func (o *Output) Record(text string) {
	o.drain()
	if o.dribble != nil {
		o.send(o.dribble, dribbleName, []byte(text))
	}
}

func (o *Output) spill() {
	if o.Immediate || len(o.buffer) >= bufferSize {
		o.drain()
	}
}

func (o *Output) drain() {
	if len(o.buffer) == 0 {
		return
	}
	o.send(o.to, "standard output", o.buffer)
	if o.dribble != nil {
		o.send(o.dribble, dribbleName, o.buffer)
	}
	o.buffer = o.buffer[:0]
}

func (o *Output) send(to io.Writer, name string, data []byte) {
	if _, err := to.Write(data); err != nil && o.err == nil {
		o.err = WriteError(name, err)
	}
}

func (o *Output) takeError() error {
	err := o.err
	o.err = nil
	return err
}

// errorOutput is standard error. It lets standard output go first, so that
// the two stay in order where they share a terminal or file.
type errorOutput struct {
	out *Output
	to  io.Writer
}

func (e errorOutput) Write(p []byte) (int, error) {
	e.out.Record(string(p))
	return e.to.Write(p)
}
