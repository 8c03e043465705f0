package shell

import (
	"os"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/stream/router"
)

// A lender is the input of programs, and gives the terminal to the commands
// that they run with system.
type lender struct {
	clp.LineReader
	output *output
	// Each stream is nil unless it is a terminal.
	stdin, stdout, stderr *os.File
}

var _ router.Terminal = lender{}

func newLender(input clp.LineReader, output *output, config Config) lender {
	return lender{input, output, terminalOf(config.Stdin), terminalOf(config.Stdout), terminalOf(config.Stderr)}
}

// Lend implements [router.Terminal].
func (l lender) Lend() (stdin, stdout, stderr *os.File) {
	l.output.pause(false)
	return l.stdin, l.stdout, l.stderr
}

// TakeBack implements [router.Terminal].
func (l lender) TakeBack() {
	if l.stdout != nil && isCapable(l.stdout) {
		// A row of blanks wraps unless the cursor is at the start of one.
		l.output.screen.loseCursor(strings.Repeat(" ", columns(l.stdout)) + eraseRow)
	}
	l.output.resume()
}
