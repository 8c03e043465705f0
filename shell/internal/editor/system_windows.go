package editor

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// keyAtEOF is the key for which a read of the console gives io.EOF: Ctrl-Z,
// which on Windows means undo.
const keyAtEOF = keyUndo

// makeRaw has the console pass on each key unseen, as the sequence that a
// terminal would send. The library has a reader of key events, but that loses
// letters after Alt-Tab, and those typed with AltGr.
func makeRaw(keyboard *os.File) (restore func() error, err error) {
	fd := int(keyboard.Fd())
	cooked, err := term.MakeRaw(fd)
	return func() error { return term.Restore(fd, cooked) }, err
}

// An inputRecord is the INPUT_RECORD of Windows, as it is for a key.
type inputRecord struct {
	kind, _         uint16
	isDown          int32
	_, key, _, char uint16
	_               uint32
}

// hasCharacter reports whether a read takes something from the event. A
// character that is typed by its number comes when Alt is let go.
func (r inputRecord) hasCharacter() bool {
	return r.kind == windows.KEY_EVENT && r.char != 0 && (r.isDown != 0 || r.key == windows.VK_MENU)
}

var peekConsoleInput = windows.NewLazySystemDLL("kernel32.dll").NewProc("PeekConsoleInputW")

// awaitKeys reports whether a read would not wait. If it would, it lets the time
// pass. Waiting on the console will not do, since letting go of a key ends that too.
func awaitKeys(keyboard *os.File, patience time.Duration) bool {
	var records [64]inputRecord
	var count uint32
	ok, _, _ := peekConsoleInput.Call(keyboard.Fd(),
		uintptr(unsafe.Pointer(&records[0])), uintptr(len(records)), uintptr(unsafe.Pointer(&count)))
	if ok == 0 || int(count) == len(records) || slices.ContainsFunc(records[:count], inputRecord.hasCharacter) {
		return true
	}
	time.Sleep(patience)
	return false
}

// A windowWatch tells when the window may have changed its size. There is no
// signal for that, so it tells often.
type windowWatch struct{ ticker *time.Ticker }

func watchWindow() *windowWatch { return &windowWatch{time.NewTicker(time.Second / 4)} }

func (w *windowWatch) changes() <-chan time.Time { return w.ticker.C }
func (w *windowWatch) stop()                     { w.ticker.Stop() }

// suspend does nothing, since there is no job control.
func suspend() {}

func usualEditor() string { return "notepad" }

// editorCommand goes through the shell if program has arguments.
func editorCommand(ctx context.Context, program, path string) *exec.Cmd {
	if found, err := exec.LookPath(program); err == nil {
		return exec.CommandContext(ctx, found, path)
	}
	command := exec.CommandContext(ctx, cmp.Or(os.Getenv("ComSpec"), "cmd.exe"))
	command.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /s /c "` + program + ` "` + path + `""`}
	return command
}
