package disk

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"time"

	"fuzzyclips/internal/diag"
)

// lingering is how long the output of a finished command may stay silent
// before it is given up: a job left in the background holds the pipes open.
const lingering = 200 * time.Millisecond

// Run has the system's shell run a command line in Dir, until ctx ends. The
// command has no input, and its exit status is ignored. The writers are used
// only from the calling goroutine.
func (d *Disk) Run(ctx context.Context, line string, stdout, stderr io.Writer) error {
	if !d.Commands {
		return forbidden("cannot run %q: this environment allows no system commands", line)
	}
	r := relay{chunks: make(chan chunk), done: make(chan struct{})}
	defer close(r.done)
	outPipe, outErr := r.pipeTo(stdout)
	errPipe, errErr := r.pipeTo(stderr)
	command := shellCommand(ctx, line)
	command.Dir, command.Stdout, command.Stderr = d.Dir, outPipe, errPipe
	err := cmp.Or(outErr, errErr)
	if err == nil {
		err = command.Start()
	}
	_, _ = outPipe.Close(), errPipe.Close() // The command has copies.
	if err != nil {
		return diag.New("FUZZYIO8", "cannot run %q: %w", line, err)
	}
	exited := make(chan struct{})
	go func() {
		_ = command.Wait()
		close(exited)
	}()
	return r.deliver(ctx, exited)
}

// A relay carries what is written to pipes over to one goroutine.
type relay struct {
	chunks chan chunk
	done   chan struct{}
	pipes  int
}

// A chunk is output with its destination. The zero chunk ends a pipe.
type chunk struct {
	to   io.Writer
	data []byte
}

func (r *relay) pipeTo(w io.Writer) (*os.File, error) {
	readEnd, writeEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	r.pipes++
	go func() {
		defer readEnd.Close()
		defer r.send(chunk{})
		for buffer := make([]byte, 32<<10); ; {
			n, err := readEnd.Read(buffer)
			if err != nil {
				return
			}
			r.send(chunk{w, bytes.Clone(buffer[:n])})
		}
	}()
	return writeEnd, nil
}

// send drops what comes after Run has returned, so that a job in the
// background is neither blocked nor killed by its output.
func (r *relay) send(c chunk) {
	select {
	case r.chunks <- c:
	case <-r.done:
	}
}

// deliver writes chunks until the command has exited and has no more to say.
func (r *relay) deliver(ctx context.Context, exited <-chan struct{}) (err error) {
	for exited != nil || r.pipes > 0 {
		var silence <-chan time.Time
		if exited == nil {
			silence = time.After(lingering)
		}
		select {
		case c := <-r.chunks:
			if c.to == nil {
				r.pipes--
			} else if err == nil {
				_, err = c.to.Write(c.data)
			}
		case <-exited:
			exited = nil
		case <-silence:
			return err
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return cmp.Or(context.Cause(ctx), err)
}
