package shell

import (
	"io"
	"strings"
)

// A canvas mends what the editor's library draws.
type canvas struct {
	to    io.Writer
	mends *strings.Replacer
}

func newCanvas(to io.Writer, colored bool) canvas {
	// To reach the row above, the library both backspaces and moves up. In tmux
	// a backspace can do that too, and earlier output would be drawn over.
	pairs := []string{"\b\x1b[A", "\x1b[A"}
	if !colored {
		const blackOnWhite, reversed = "\x1b[30;47m", "\x1b[7m"
		pairs = append(pairs, blackOnWhite, reversed)
	}
	return canvas{to, strings.NewReplacer(pairs...)}
}

func (c canvas) Write(p []byte) (int, error) {
	if _, err := io.WriteString(c.to, c.mends.Replace(string(p))); err != nil {
		return 0, err
	}
	return len(p), nil
}
