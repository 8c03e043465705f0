// Package process runs commands of the operating system, and passes on what they print.
package process

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"slices"
	"time"
	"unicode/utf8"

	"fuzzyclips/internal/diag"
)

// lingering is how long the output of a finished command may stay silent
// before it is given up: a job left in the background holds the pipes open.
const lingering = 200 * time.Millisecond

// Streams are what a command is connected to. Those that are files are handed
// to it as they are. What it prints to the others is written as UTF-8, and only
// from the calling goroutine.
type Streams struct {
	// In is nil if the command has no input.
	In       *os.File
	Out, Err io.Writer
}

// Run has the system's shell run a command line in dir, until ctx ends. The
// status is the one that the function system of C gives.
func Run(ctx context.Context, dir, line string, streams Streams) (status int, err error) {
	r := relay{chunks: make(chan chunk), done: make(chan struct{})}
	defer close(r.done)
	stdout, outErr := r.fileFor(streams.Out)
	stderr, errErr := r.fileFor(streams.Err)
	command := shellCommand(ctx, line)
	command.Dir = dir
	command.Stdout, command.Stderr = stdout, stderr
	if streams.In != nil {
		command.Stdin = streams.In
	}
	err = cmp.Or(outErr, errErr)
	if err == nil {
		err = command.Start()
	}
	for _, end := range r.writeEnds {
		_ = end.Close() // The command has a copy.
	}
	if err != nil {
		return 0, diag.New("FUZZYIO8", "cannot run %q: %w", line, err)
	}
	exited := make(chan struct{})
	go func() {
		_ = command.Wait()
		close(exited)
	}()
	if err := r.deliver(ctx, exited); err != nil {
		return 0, err
	}
	return statusOf(command.ProcessState), nil
}

// A relay carries what is written to pipes over to one goroutine.
type relay struct {
	chunks    chan chunk
	done      chan struct{}
	writeEnds []*os.File
}

// A chunk is output with its destination. The zero chunk ends a pipe.
type chunk struct {
	to   io.Writer
	data []byte
}

// fileFor returns w if it is a file, and otherwise a pipe that leads to it.
func (r *relay) fileFor(w io.Writer) (*os.File, error) {
	if file, ok := w.(*os.File); ok {
		return file, nil
	}
	readEnd, writeEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	r.writeEnds = append(r.writeEnds, writeEnd)
	go func() {
		defer readEnd.Close()
		defer r.send(chunk{})
		pieces := bufio.NewScanner(readEnd)
		pieces.Buffer(nil, 2*longestPiece)
		pieces.Split(wholeCharacters)
		for pieces.Scan() {
			r.send(chunk{w, fromConsole(bytes.Clone(pieces.Bytes()))})
		}
	}()
	return writeEnd, nil
}

const longestPiece = 32 << 10

// wholeCharacters is a [bufio.SplitFunc] that gives all that has come, but for
// what may be the start of a character. In no code page is a byte below '0'
// part of a longer character.
func wholeCharacters(data []byte, atEOF bool) (advance int, piece []byte, err error) {
	end := len(data)
	for end > 0 && data[end-1] >= '0' {
		end--
	}
	isWide := func(b byte) bool { return b >= utf8.RuneSelf }
	if atEOF || len(data)-end > longestPiece || !slices.ContainsFunc(data[end:], isWide) {
		end = len(data)
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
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
	for open := len(r.writeEnds); exited != nil || open > 0; {
		var silence <-chan time.Time
		if exited == nil {
			silence = time.After(lingering)
		}
		select {
		case c := <-r.chunks:
			if c.to == nil {
				open--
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
