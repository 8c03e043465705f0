//go:build unix

package editor

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"

	"github.com/chzyer/readline"
	"golang.org/x/sys/unix"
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

// awaitKeys reports whether a read would not wait, or comes to that within the
// time. It uses select, since poll does not work on the terminals of macOS.
func awaitKeys(keyboard *os.File, patience time.Duration) bool {
	fd := int(keyboard.Fd())
	if fd >= unix.FD_SETSIZE {
		return true // There is no way to tell but to read.
	}
	var readable unix.FdSet
	readable.Set(fd)
	timeout := unix.NsecToTimeval(patience.Nanoseconds())
	ready, err := unix.Select(fd+1, &readable, nil, nil, &timeout)
	return ready > 0 || err != nil && !errors.Is(err, unix.EINTR)
}

// A windowWatch tells when the window may have changed its size.
type windowWatch struct{ signals chan os.Signal }

func watchWindow() *windowWatch {
	w := &windowWatch{make(chan os.Signal, 1)}
	signal.Notify(w.signals, syscall.SIGWINCH)
	return w
}

func (w *windowWatch) changes() <-chan os.Signal { return w.signals }
func (w *windowWatch) stop()                     { signal.Stop(w.signals) }

// suspend stops the job as Ctrl-Z does, and returns when it goes on.
func suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if syscall.Kill(0, syscall.SIGTSTP) != nil {
		return
	}
	select {
	case <-continued:
	case <-time.After(time.Second / 4): // Without job control, nothing stops.
	}
}

// usualEditor prefers the one that a newcomer can leave.
func usualEditor() string {
	if _, err := exec.LookPath("nano"); err == nil {
		return "nano"
	}
	return "vi"
}

// editorCommand goes through the shell, since program may have arguments.
func editorCommand(ctx context.Context, program, path string) *exec.Cmd {
	return exec.CommandContext(ctx, "/bin/sh", "-c", program+` "$1"`, "sh", path)
}
