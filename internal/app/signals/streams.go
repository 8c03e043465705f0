package signals

import (
	"context"
	"errors"
	"io"
	"runtime"
	"syscall"
)

// Output returns w, with the end of its reader turned into [ErrBrokenPipe].
func (c *Catcher) Output(w io.Writer) io.Writer { return output{w, c} }

type output struct {
	to      io.Writer
	catcher *Catcher
}

func (o output) Write(p []byte) (int, error) {
	n, err := o.to.Write(p)
	if IsBrokenPipe(err) {
		o.catcher.End(ErrBrokenPipe)
	}
	return n, err
}

// IsBrokenPipe reports whether err comes from a write to a pipe that nobody
// reads any more. By custom that ends a command in silence.
func IsBrokenPipe(err error) bool {
	// Windows has two errors of its own: ERROR_BROKEN_PIPE and ERROR_NO_DATA.
	if runtime.GOOS == "windows" && (errors.Is(err, syscall.Errno(109)) || errors.Is(err, syscall.Errno(232))) {
		return true
	}
	return errors.Is(err, syscall.EPIPE)
}

// Input returns r, with reads that give up when the context ends. A read of a
// pipe or a terminal would otherwise keep the command waiting.
func (c *Catcher) Input(r io.Reader) io.Reader {
	return &input{from: r, ctx: c.ctx, done: make(chan readResult, 1)}
}

type input struct {
	from io.Reader
	ctx  context.Context
	// block takes each read, since one that is given up may still fill it.
	block []byte
	done  chan readResult
}

type readResult struct {
	n   int
	err error
}

func (in *input) Read(p []byte) (int, error) {
	if in.ctx.Err() != nil {
		return 0, context.Cause(in.ctx)
	}
	if len(in.block) < len(p) {
		in.block = make([]byte, len(p))
	}
	block := in.block[:len(p)]
	go func() {
		n, err := in.from.Read(block)
		in.done <- readResult{n, err}
	}()
	select {
	case result := <-in.done:
		return copy(p, block[:result.n]), result.err
	case <-in.ctx.Done():
		return 0, context.Cause(in.ctx)
	}
}
