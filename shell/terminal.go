package shell

import (
	"os"

	"golang.org/x/term"
)

// terminalOf returns the stream as a file if it is a terminal, or else nil.
func terminalOf(stream any) *os.File {
	if file, ok := stream.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return file
	}
	return nil
}

// isCapable reports whether the stream is a terminal that can move its cursor.
func isCapable(stream any) bool {
	terminal := terminalOf(stream)
	return terminal != nil && os.Getenv("TERM") != "dumb" && obeysSequences(terminal)
}

// columns returns the width of a terminal, or a guess if it does not say.
func columns(terminal *os.File) int {
	if width, _, err := term.GetSize(int(terminal.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}
