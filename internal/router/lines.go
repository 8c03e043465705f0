package router

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
)

// Lines returns a [LineReader] for a plain stream.
func Lines(r io.Reader) LineReader { return &lines{source: r} }

type lines struct {
	source io.Reader
	reader *bufio.Reader
	// waiting delivers the line being read, which outlives a cancelled
	// ReadLine so that nothing typed is lost.
	waiting chan line
}

type line struct {
	text string
	err  error
}

func (l *lines) ReadLine(ctx context.Context) (string, error) {
	if l.reader == nil {
		l.reader = bufio.NewReader(l.source)
	}
	if l.waiting == nil {
		if ctx.Done() == nil || l.hasLine() {
			got := l.read()
			return got.text, got.err
		}
		waiting := make(chan line, 1)
		l.waiting = waiting
		go func() { waiting <- l.read() }()
	}
	select {
	case got := <-l.waiting:
		l.waiting = nil
		return got.text, got.err
	case <-ctx.Done():
		return "", context.Cause(ctx)
	}
}

// hasLine reports whether a line can be read without blocking.
func (l *lines) hasLine() bool {
	buffered, _ := l.reader.Peek(l.reader.Buffered())
	return bytes.IndexByte(buffered, '\n') >= 0
}

func (l *lines) read() line {
	text, err := l.reader.ReadString('\n')
	if errors.Is(err, io.EOF) && text != "" {
		err = nil
	}
	return line{strings.TrimSuffix(strings.TrimSuffix(text, "\n"), "\r"), err}
}
