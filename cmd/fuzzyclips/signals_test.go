//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// patience only bounds a test that fails.
const patience = time.Minute

// A process is the command at work in a folder of its own, between two pipes.
type process struct {
	*exec.Cmd
	in  io.WriteCloser
	out *os.File
}

// startWith runs the command, with the program in main.clp.
func startWith(t *testing.T, program string, args ...string) *process {
	t.Helper()
	// Under nohup or in the background, the process would inherit an ignored
	// signal. One that is caught here is not passed on.
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGINT} {
		if signal.Ignored(s) {
			signal.Notify(make(chan os.Signal, 1), s)
		}
	}
	p := &process{Cmd: exec.CommandContext(t.Context(), "fuzzyclips", args...)}
	p.Dir = t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(p.Dir, "main.clp"), []byte(program), 0o666))
	out, stdout, err := os.Pipe()
	require.NoError(t, err)
	defer stdout.Close()
	t.Cleanup(func() { _ = out.Close() })
	require.NoError(t, out.SetReadDeadline(time.Now().Add(patience)))
	p.out, p.Stdout, p.Stderr = out, stdout, new(strings.Builder)
	p.in, err = p.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, p.Start())
	return p
}

func (p *process) file(name string) string {
	content, _ := os.ReadFile(filepath.Join(p.Dir, name)) // It may not be there yet.
	return string(content)
}

func (p *process) awaitFile(t *testing.T, name, content string) {
	t.Helper()
	require.Eventually(t, func() bool { return p.file(name) == content }, patience, time.Millisecond)
}

func (p *process) status() int {
	_ = p.Wait() // The status says the same.
	return p.ProcessState.ExitCode()
}

// counting numbers its lines, and writes each to the log before it prints it.
const counting = `(open log.txt log "a")
	(deffunction count-up () (loop-for-count (?i 1000000000) (printout log ?i crlf) (printout t ?i crlf)))`

// endlessCommands are the ways to print without end. In each, the log gets at
// least a line for each line of output after the first.
var endlessCommands = map[string]func(*testing.T) *process{
	"run": func(t *testing.T) *process {
		t.Helper()
		return startWith(t, counting+"(defrule go => (count-up))", "run", "main.clp")
	},
	"prompt": func(t *testing.T) *process {
		t.Helper()
		return startWith(t, counting+"(count-up)", "-f2", "main.clp")
	},
	"table": func(t *testing.T) *process {
		t.Helper()
		p := startWith(t, `(open log.txt log "a") (defrule note (x ?x) => (printout log ?x crlf) (assert (y ?x)))`,
			"table", "main.clp", "--input", "-", "--jobs", "2")
		go func() {
			_, err := io.WriteString(p.in, "x\n")
			for err == nil {
				_, err = io.WriteString(p.in, "1\n2\n3\n")
			}
		}()
		return p
	},
}

func TestASignalLosesNothing(t *testing.T) {
	for name, start := range endlessCommands {
		for _, sent := range [][]syscall.Signal{
			{syscall.SIGTERM}, {syscall.SIGTERM, syscall.SIGTERM}, {syscall.SIGHUP}, {syscall.SIGINT},
		} {
			t.Run(name+" "+sent[0].String(), func(t *testing.T) {
				p := start(t)
				out := bufio.NewReader(p.out)
				for range 5 {
					_, err := out.ReadString('\n')
					require.NoError(t, err)
				}
				for _, s := range sent {
					_ = p.Process.Signal(s) // The first may have ended it.
					time.Sleep(time.Millisecond)
				}
				rest, err := io.ReadAll(out)
				require.NoError(t, err)
				// A second signal kills a process that has written all and is about to exit.
				if status := p.status(); status != -1 || len(sent) == 1 {
					assert.Equal(t, 128+int(sent[0]), status)
				}
				printed, logged := 5+strings.Count(string(rest), "\n"), strings.Count(p.file("log.txt"), "\n")
				assert.GreaterOrEqual(t, logged, printed-1)
				if name != "table" {
					assert.LessOrEqual(t, logged, printed+1)
				}
			})
		}
	}
}

func TestAClosedPipeLosesNothing(t *testing.T) {
	for name, start := range endlessCommands {
		t.Run(name, func(t *testing.T) {
			p := start(t)
			out := bufio.NewReader(p.out)
			for range 30 {
				_, err := out.ReadString('\n')
				require.NoError(t, err)
			}
			require.NoError(t, p.out.Close())
			assert.Equal(t, 141, p.status())
			assert.Empty(t, p.Stderr.(*strings.Builder).String())
			assert.GreaterOrEqual(t, strings.Count(p.file("log.txt"), "\n"), 29)
			assert.True(t, strings.HasSuffix(p.file("log.txt"), "\n"))
		})
	}
}

func TestOutputAppearsWhileTheProgramGoesOn(t *testing.T) {
	const opening = `(open log.txt log "w") (dribble-on dribble.txt) (printout log logged) (printout t printed crlf) `
	for name, then := range map[string]string{
		"a loop":              "(while TRUE do)",
		"a question":          "(read)",
		"a run that waits":    "(run -2)",
		"a command's output":  `(system "echo child; exec sleep 60")`,
		"the next command":    "",
		"a cycle of firings":  "(defrule again ?f <- (a) => (retract ?f) (assert (a))) (assert (a)) (run)",
		"a pipe without data": `(system "mkfifo fifo") (printout log "") (open fifo in)`,
	} {
		t.Run(name, func(t *testing.T) {
			p := startWith(t, opening+then, "-f2", "main.clp")
			want := "printed\n"
			if strings.Contains(then, "echo") {
				want += "child\n"
			}
			got := make([]byte, len(want))
			_, err := io.ReadFull(p.out, got)
			require.NoError(t, err)
			assert.Equal(t, want, string(got))
			p.awaitFile(t, "log.txt", "logged")
			p.awaitFile(t, "dribble.txt", want)
			require.NoError(t, p.Process.Signal(syscall.SIGTERM))
			assert.Equal(t, 143, p.status())
		})
	}
}

func TestASignalEndsATableThatWaitsForItsHeader(t *testing.T) {
	p := startWith(t, `(open log.txt log "w") (printout log loaded) (defrule copy (x ?x) => (assert (y ?x)))`,
		"table", "main.clp", "--input", "-")
	p.awaitFile(t, "log.txt", "loaded")
	require.NoError(t, p.Process.Signal(syscall.SIGTERM))
	assert.Equal(t, 143, p.status())
}

func TestASecondSignalEndsAWriteThatIsStuck(t *testing.T) {
	// The one write is larger than a pipe holds, and nobody reads the rest of it.
	p := startWith(t, `(open log.txt log "w") (printout log begun) (format t "%100000s%100000s" a b)`, "run", "main.clp")
	_, err := p.out.Read(make([]byte, 1))
	require.NoError(t, err)
	require.NoError(t, p.Process.Signal(syscall.SIGHUP))
	require.NoError(t, p.Process.Signal(syscall.SIGTERM))
	assert.Contains(t, []int{129, 143}, p.status())
	assert.Equal(t, "begun", p.file("log.txt"))
}
