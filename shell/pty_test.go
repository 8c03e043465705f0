//go:build unix

package shell_test

import (
	"context"
	"os"
	"os/exec"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/shell"
)

// TestMain makes the test binary a shell when a test starts it on a terminal.
func TestMain(m *testing.M) {
	config := shell.Config{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		NewEnvironment: withFiles, Banner: "Welcome\n", HistoryFile: "history",
	}
	switch os.Getenv("SHELL_TEST_ROLE") {
	case "prompt":
		os.Exit(shell.Prompt(context.Background(), config))
	case "run":
		os.Exit(shell.Run(context.Background(), config, "main.clp"))
	}
	// Under nohup or in the background, the shells that the tests start would
	// inherit an ignored signal. One that is caught here is not passed on.
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGINT} {
		if signal.Ignored(s) {
			signal.Notify(make(chan os.Signal, 1), s)
		}
	}
	m.Run()
}

const (
	ctrlC, ctrlD, ctrlR, ctrlU, undo = "\x03", "\x04", "\x12", "\x15", "\x1f"
	up, down, right, left            = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
	home, end, deleteKey, pageUp     = "\x1b[H", "\x1b[F", "\x1b[3~", "\x1b[5~"
	backspace, altEnter              = "\x7f", "\x1b\r"

	// cursor marks the place of the cursor in the text of a screen.
	cursor = "¦"
	more   = "\n        ... "

	// patience only bounds a test that fails.
	patience = time.Minute
)

// pasted returns what a terminal sends for a paste.
func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

// A terminal has a shell running on it, and an emulator of what that draws.
type terminal struct {
	t        *testing.T
	process  *exec.Cmd
	device   *os.File
	emulator *vt.Emulator
	arrived  chan string
	raw      string
}

// start runs the shell in a folder, with extra variables such as "NO_COLOR=1".
func start(t *testing.T, folder string, variables ...string) *terminal {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	process := exec.CommandContext(t.Context(), self)
	process.Dir = folder
	// Like xterm, the emulator does not wrap rows anew when it is resized.
	process.Env = slices.Concat(os.Environ(), []string{"SHELL_TEST_ROLE=prompt", "TERM=xterm", "XTERM_VERSION=1", "TMUX=", "NO_COLOR="}, variables)
	const columns, lines = 120, 24
	device, err := pty.StartWithSize(process, &pty.Winsize{Rows: lines, Cols: columns})
	require.NoError(t, err)
	term := &terminal{t: t, process: process, device: device, emulator: vt.NewEmulator(columns, lines), arrived: make(chan string, 1<<16)}
	go func() {
		defer close(term.arrived)
		for block := make([]byte, 1<<16); ; {
			n, err := device.Read(block)
			term.arrived <- string(block[:n])
			if err != nil {
				return
			}
		}
	}()
	t.Cleanup(func() {
		_ = process.Wait() // It has been killed, unless the test has seen it end.
		_ = device.Close()
	})
	return term
}

// prompt starts a shell in a new folder, and waits until it is ready.
func prompt(t *testing.T, variables ...string) *terminal {
	t.Helper()
	t.Parallel()
	term := start(t, t.TempDir(), variables...)
	term.await("Welcome\n" + clp.Prompt)
	return term
}

func (term *terminal) resize(columns, lines int) {
	term.t.Helper()
	term.emulator.Resize(columns, lines)
	require.NoError(term.t, pty.Setsize(term.device, &pty.Winsize{Rows: uint16(lines), Cols: uint16(columns)}))
}

// press sends keys, and waits until the screen ends with want. What goes on
// after Enter or Tab is taken for a paste, so a test stops there to type.
func (term *terminal) press(keys, want string) {
	term.t.Helper()
	term.send(keys)
	term.await(want)
}

func (term *terminal) send(keys string) {
	term.t.Helper()
	_, err := term.device.WriteString(keys)
	require.NoError(term.t, err)
}

// enter sends a line, and waits for the prompt after want.
func (term *terminal) enter(line, want string) {
	term.t.Helper()
	term.press(line+"\r", want+"\n"+clp.Prompt)
}

// await waits until the screen ends so. Unless the ending shows the cursor, that is at its end.
func (term *terminal) await(ending string) {
	term.t.Helper()
	if !strings.Contains(ending, cursor) {
		ending += cursor
	}
	term.until(ending, func() bool { return !term.emulator.CursorHidden() && strings.HasSuffix(term.screen(), ending) })
}

func (term *terminal) until(what string, done func() bool) {
	term.t.Helper()
	for deadline := time.After(patience); !done(); {
		select {
		case text, open := <-term.arrived:
			require.True(term.t, open, "the shell ended before %q:\n%s", what, term.screen())
			term.take(text)
			for len(term.arrived) > 0 {
				term.take(<-term.arrived)
			}
		case <-deadline:
			require.FailNow(term.t, "waited in vain", "for %q:\n%s", what, term.screen())
		}
	}
}

func (term *terminal) take(text string) {
	term.raw += text
	_, _ = term.emulator.WriteString(text) // It fails only once it is closed.
}

// status waits for the shell to end.
func (term *terminal) status() int {
	for text := range term.arrived {
		term.take(text)
	}
	_ = term.process.Wait() // The status says all.
	return term.process.ProcessState.ExitCode()
}

// screen returns the rows that a user can see or scroll back to, with the cursor.
func (term *terminal) screen() string {
	e := term.emulator
	var rows []string
	for y := -e.ScrollbackLen(); y < e.Height(); y++ {
		var row strings.Builder
		for x := range e.Width() {
			cell := e.CellAt(x, y)
			if y < 0 {
				cell = e.ScrollbackCellAt(x, y+e.ScrollbackLen())
			}
			if at := e.CursorPosition(); at.X == x && at.Y == y {
				row.WriteString(cursor)
			}
			if cell != nil {
				row.WriteString(cell.Content)
			}
		}
		rows = append(rows, strings.TrimRight(row.String(), " "))
	}
	return strings.TrimRight(strings.Join(rows, "\n"), "\n")
}
