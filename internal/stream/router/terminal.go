package router

import (
	"os"

	"fuzzyclips/internal/stream/process"
)

// A Terminal is a [LineReader] with a user at it, whose streams a command of
// the operating system may have for a while.
type Terminal interface {
	// Lend returns those of the standard streams that are terminals, and nil for
	// the others. Nothing is drawn on them until TakeBack is called.
	Lend() (stdin, stdout, stderr *os.File)
	TakeBack()
}

// CommandStreams returns the streams for a command of the operating system,
// which may use them until done is called.
func (t *Table) CommandStreams() (streams process.Streams, done func()) {
	streams = process.Streams{Out: t.Out, Err: t.Err}
	terminal, ok := t.Console.in.(Terminal)
	if !ok {
		return streams, func() {}
	}
	stdin, stdout, stderr := terminal.Lend()
	streams.In = stdin
	// A dribble file must get what the command prints.
	if stdout != nil && !t.Out.Dribbling() {
		streams.Out = stdout
	}
	if stderr != nil && !t.Out.Dribbling() {
		streams.Err = stderr
	}
	return streams, terminal.TakeBack
}
