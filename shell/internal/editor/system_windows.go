package editor

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"syscall"
	"time"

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
