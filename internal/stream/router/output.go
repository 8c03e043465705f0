package router

import (
	"cmp"
	"fmt"
	"io"
)

// Buffering says when what is printed reaches standard output.
type Buffering uint8

// With each kind, output is also written before input is read.
const (
	// Buffered output waits until there is much of it, or a flush.
	Buffered Buffering = iota
	// Timely output also waits no longer than a moment, and so may be written
	// from another goroutine.
	Timely
	// Unbuffered output is written at once.
	Unbuffered
)

// An Output is standard output, copied to a dribble file if one is on.
//
// A failed write is remembered until Flush or Write reports it, so that
// listings and traces can print without checking each line.
type Output struct {
	// Fit, if set, breaks a line of prose to the width of a terminal.
	Fit func(line string) string

	spool      spool
	unbuffered bool
	// dribble is nil unless dribbleFile is open.
	dribble     *spool
	dribbleFile io.Closer
}

// SetBuffering replaces the default, which is [Buffered]. It must not be called
// once output has been timely.
func (o *Output) SetBuffering(b Buffering) {
	o.spool.timely = b == Timely
	o.unbuffered = b == Unbuffered
}

// Write implements [io.Writer].
func (o *Output) Write(p []byte) (int, error) {
	err := o.spool.write(p)
	if o.unbuffered {
		err = cmp.Or(err, o.spool.flush())
	}
	if o.dribble != nil {
		err = cmp.Or(err, o.dribble.write(p))
	}
	if err != nil {
		return 0, err
	}
	return len(p), nil
}

// Print writes text.
func (o *Output) Print(text string) {
	o.spool.print(text)
	if o.unbuffered {
		o.spool.drain()
	}
	if o.dribble != nil {
		o.dribble.print(text)
	}
}

// Printf writes formatted text.
func (o *Output) Printf(format string, args ...any) { o.Print(fmt.Sprintf(format, args...)) }

// Prose writes a line of the system's own words, and ends it. Unlike what
// programs print, it may be broken into several.
func (o *Output) Prose(line string) {
	if o.Fit != nil {
		line = o.Fit(line)
	}
	o.Print(line + "\n")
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
	err := o.spool.flush()
	if o.dribble != nil {
		err = cmp.Or(err, o.dribble.flush())
	}
	return err
}

// StartDribble copies all further console traffic to file, in place of any
// earlier dribble file.
func (o *Output) StartDribble(file io.WriteCloser) error {
	_, err := o.StopDribble()
	o.dribble = &spool{to: file, name: "the dribble file", timely: true}
	o.dribbleFile = file
	return err
}

// StopDribble closes the dribble file, and reports whether there was one.
func (o *Output) StopDribble() (bool, error) {
	if o.dribble == nil {
		return false, nil
	}
	flushErr := o.dribble.flush()
	closeErr := WriteError(o.dribble.name, o.dribbleFile.Close())
	o.dribble, o.dribbleFile = nil, nil
	return true, cmp.Or(flushErr, closeErr)
}

// Dribbling reports whether a dribble file is on.
func (o *Output) Dribbling() bool { return o.dribble != nil }

// Record writes to the dribble file only, for text that the user sees without
// its passing through here. What was printed before that text is written out.
func (o *Output) Record(text string) {
	o.spool.drain()
	if o.dribble != nil {
		o.dribble.print(text)
	}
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
