//go:build unix

package shell_test

import (
	"context"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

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
	m.Run()
}

const (
	ctrlC, ctrlD, up, left = "\x03", "\x04", "\x1b[A", "\x1b[D"

	// patience only bounds a test that fails.
	patience = time.Minute
)

// A terminal has a shell running on it, and keeps what that has drawn.
type terminal struct {
	t       *testing.T
	process *exec.Cmd
	device  *os.File
	arrived chan string
	raw     string
}

// start runs the shell in a folder, with extra variables such as "NO_COLOR=1".
func start(t *testing.T, folder string, variables ...string) *terminal {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	process := exec.CommandContext(t.Context(), self)
	process.Dir = folder
	process.Env = append(append(os.Environ(), "SHELL_TEST_ROLE=prompt", "TERM=xterm", "NO_COLOR="), variables...)
	device, err := pty.StartWithSize(process, &pty.Winsize{Rows: 24, Cols: 120})
	require.NoError(t, err)
	term := &terminal{t: t, process: process, device: device, arrived: make(chan string, 1<<16)}
	go func() {
		defer close(term.arrived)
		for block := make([]byte, 1<<16); ; {
			n, err := device.Read(block)
			if term.arrived <- string(block[:n]); err != nil {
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

// press sends keys, and waits until the screen ends with want.
func (term *terminal) press(keys, want string) {
	term.t.Helper()
	_, err := term.device.WriteString(keys)
	require.NoError(term.t, err)
	term.await(want)
}

// enter sends a line, and waits for the prompt after want.
func (term *terminal) enter(line, want string) {
	term.t.Helper()
	term.press(line+"\r", want+"\n"+clp.Prompt)
}

func (term *terminal) await(ending string) {
	term.t.Helper()
	term.until(ending, func() bool { return strings.HasSuffix(term.screen(), ending) })
}

func (term *terminal) until(what string, done func() bool) {
	term.t.Helper()
	for deadline := time.After(patience); !done(); {
		select {
		case text, open := <-term.arrived:
			require.True(term.t, open, "the shell ended before %q:\n%s", what, term.screen())
			for term.raw += text; len(term.arrived) > 0; {
				term.raw += <-term.arrived
			}
		case <-deadline:
			require.FailNow(term.t, "waited in vain", "for %q:\n%s", what, term.screen())
		}
	}
}

// status waits for the shell to end.
func (term *terminal) status() int {
	for text := range term.arrived {
		term.raw += text
	}
	_ = term.process.Wait() // The status says all.
	return term.process.ProcessState.ExitCode()
}

var drawing = regexp.MustCompile(`\x1b\[[0-9;]*[A-Za-z]|[^\x00-\x1f]+|(?s).`)

// screen returns the text that a user would see, if no line were to wrap.
func (term *terminal) screen() string {
	rows, y, x := [][]rune{nil}, 0, 0
	for _, step := range drawing.FindAllString(strings.ReplaceAll(term.raw, " \b", ""), -1) {
		switch step {
		case "\n":
			if y++; y == len(rows) {
				rows = append(rows, nil)
			}
		case "\r":
			x = 0
		case "\b":
			x = max(x-1, 0)
		case "\x1b[2K":
			rows[y] = nil
		case "\x1b[K":
			rows[y] = rows[y][:min(x, len(rows[y]))]
		case "\x1b[J":
			rows[y], rows = rows[y][:min(x, len(rows[y]))], rows[:y+1]
		default:
			if text := []rune(step); step[0] >= ' ' || step == "\t" {
				for len(rows[y]) < x+len(text) {
					rows[y] = append(rows[y], ' ')
				}
				x += copy(rows[y][x:], text)
			}
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = string(row)
	}
	return strings.Join(lines, "\n")
}
