package process

import (
	"context"
	"os"
	"os/exec"
	"syscall"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

func shellCommand(ctx context.Context, line string) *exec.Cmd {
	command := exec.CommandContext(ctx, "cmd.exe")
	// cmd.exe does not follow the quoting that exec gives to arguments.
	command.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd.exe /S /C "` + line + `"`}
	return command
}

// These are called by hand, so that clp needs neither x/sys nor the tables of
// every code page.
var (
	kernel32            = syscall.NewLazyDLL("kernel32.dll")
	getConsoleOutputCP  = kernel32.NewProc("GetConsoleOutputCP")
	multiByteToWideChar = kernel32.NewProc("MultiByteToWideChar")
)

// fromConsole returns what a command has printed as UTF-8. Unless it is that
// already, it is in the code page of the console.
func fromConsole(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	page, _, _ := getConsoleOutputCP.Call()
	if page == 0 {
		const oemPage = 1 // What a new console would have.
		page = oemPage
	}
	wide := make([]uint16, len(text))
	length, _, _ := multiByteToWideChar.Call(page, 0,
		uintptr(unsafe.Pointer(&text[0])), uintptr(len(text)), uintptr(unsafe.Pointer(&wide[0])), uintptr(len(wide)))
	if length == 0 {
		return text
	}
	return []byte(string(utf16.Decode(wide[:length])))
}

// statusOf returns the exit code.
func statusOf(ended *os.ProcessState) int { return ended.ExitCode() }
