package shell

import (
	"os"

	"golang.org/x/sys/windows"
)

// obeysSequences asks the console to act on escape sequences, and reports
// whether it will. A legacy console would print them.
func obeysSequences(display *os.File) bool {
	handle := windows.Handle(display.Fd())
	var mode uint32
	return windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle,
			mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
