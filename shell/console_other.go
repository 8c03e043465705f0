//go:build !windows

package shell

import (
	"os"

	"github.com/chzyer/readline"
)

// keyAtEOF is the key for which a read of the terminal gives io.EOF: Ctrl-D,
// if it was typed while a command ran.
const keyAtEOF = readline.CharDelete

// makeRaw has the terminal pass on each key unseen. Unlike that of x/term, it
// leaves output as it is, so that a line feed still starts a new line.
func makeRaw(keyboard *os.File) (restore func() error, err error) {
	fd := int(keyboard.Fd())
	cooked, err := readline.MakeRaw(fd)
	return func() error { return readline.Restore(fd, cooked) }, err
}

// obeysSequences reports whether a terminal acts on escape sequences, as all do here.
func obeysSequences(*os.File) bool { return true }
