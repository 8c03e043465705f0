package shell

import (
	"os"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// keyAtEOF is the key for which a read of the console gives io.EOF: Ctrl-Z.
const keyAtEOF = '\x1a'

// makeRaw has the console pass on each key unseen, as the sequence that a
// terminal would send. The editor's library has a reader of key events, but
// that loses letters after Alt-Tab, and those typed with AltGr.
func makeRaw(keyboard *os.File) (restore func() error, err error) {
	fd := int(keyboard.Fd())
	cooked, err := term.MakeRaw(fd)
	return func() error { return term.Restore(fd, cooked) }, err
}

// obeysSequences asks the console to act on escape sequences, and reports
// whether it will. A legacy console would print them.
func obeysSequences(display *os.File) bool {
	handle := windows.Handle(display.Fd())
	var mode uint32
	return windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
