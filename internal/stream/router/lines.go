package router

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"

	"fuzzyclips/internal/diag"
)

const (
	// longestLine keeps a stream without line breaks from filling the memory.
	longestLine = 1 << 26

	byteOrderMark = "\ufeff"
)

// Lines returns a [LineReader] for a plain stream.
func Lines(r io.Reader) LineReader { return &lines{source: r, limit: longestLine, mayBlock: true} }

// lines splits a stream at LF, CRLF or CR.
type lines struct {
	source   io.Reader
	limit    int
	mayBlock bool

	// ahead has been read but not handed out.
	ahead bytes.Buffer
	block []byte
	// waiting delivers the read in progress, which outlives a cancelled call
	// so that nothing typed is lost.
	waiting chan readResult
}

type readResult struct {
	n   int
	err error
}

func (l *lines) ReadLine(ctx context.Context) (string, error) {
	line, err := l.next(ctx)
	return strings.TrimRight(strings.TrimPrefix(line, byteOrderMark), "\r\n"), err
}

// next returns a line with its ending, which the last may lack.
func (l *lines) next(ctx context.Context) (string, error) {
	for searched := 0; ; {
		ahead := l.ahead.Bytes()
		length, end := measureLine(ahead, searched)
		switch {
		case length > l.limit:
			l.ahead.Next(max(length, end))
			return "", diag.Limit("a line of input is longer than the limit of %d bytes", l.limit)
		case end > 0:
			return string(l.ahead.Next(end)), nil
		}
		searched = length
		if err := l.fill(ctx); errors.Is(err, io.EOF) && len(ahead) > 0 {
			return string(l.ahead.Next(len(ahead))), nil
		} else if err != nil {
			return "", err
		}
	}
}

// measureLine returns the length of the first line, which is at least known,
// and where its ending ends. That is 0 if it takes more data to tell.
func measureLine(data []byte, known int) (length, end int) {
	i := bytes.IndexAny(data[known:], "\r\n")
	if i < 0 {
		return len(data), 0
	}
	length = known + i
	switch {
	case string(data[length:]) == "\r":
		return length, 0
	case bytes.HasPrefix(data[length:], []byte("\r\n")):
		return length, length + 2
	}
	return length, length + 1
}

// fill reads once. It gives an error only if nothing came.
func (l *lines) fill(ctx context.Context) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if l.block == nil {
		l.block = make([]byte, bufferSize)
	}
	if l.waiting == nil {
		if !l.mayBlock || ctx.Done() == nil {
			return l.take(l.read())
		}
		waiting := make(chan readResult, 1)
		l.waiting = waiting
		go func() { waiting <- l.read() }()
	}
	select {
	case result := <-l.waiting:
		l.waiting = nil
		return l.take(result)
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (l *lines) read() readResult {
	n, err := io.ReadAtLeast(l.source, l.block, 1)
	return readResult{n, err}
}

func (l *lines) take(result readResult) error {
	l.ahead.Write(l.block[:result.n])
	return result.err
}
