package shell_test

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/shell"
)

func withFiles(options ...clp.Option) *clp.Environment {
	return clp.New(append(options, clp.AllowFiles(), clp.AllowSystem())...)
}

func ExamplePrompt() {
	commands := strings.NewReader("(assert (door open))\n(+ 1\n 2)")
	shell.Prompt(context.Background(), shell.Config{Stdin: commands, Stdout: os.Stdout, Stderr: os.Stderr})
	// Output:
	// <Fact-1>
	// 3
}

func pipe(ctx context.Context, input io.Reader) (status int, stdout, stderr string) {
	var out, errOut strings.Builder
	status = shell.Prompt(ctx, shell.Config{Stdin: input, Stdout: &out, Stderr: &errOut, NewEnvironment: withFiles, Banner: "Welcome"})
	return status, out.String(), errOut.String()
}

func TestPipedInput(t *testing.T) {
	for name, c := range map[string]struct {
		input, stdout, stderr string
		status                int
	}{
		"nothing":           {},
		"only a comment":    {input: "; (exit 1)"},
		"answers":           {input: "(read)\nyes\n(readline)\na b\n(read)", stdout: "yes\n\"a b\"\nEOF\n"},
		"exit":              {input: "(exit 4)\n(+ 1 1)", status: 4},
		"an error":          {input: "(read)\nx\n\n(nothing)\n1", stdout: "x\n1\n", stderr: `^<stdin>:4:2: \[EXPRNPSR3\]`},
		"an open form":      {input: "1\n(+ 1\n2", stdout: "1\n", stderr: "^<stdin>:2:1: .* never closed", status: 1},
		"an open string":    {input: `"abc`, stderr: "SCANNER1", status: 1},
		"endless questions": {input: "(while (neq (read) yes) do)", stdout: "FALSE\n", stderr: "keeps asking"},
		"a DOS file":        {input: "\ufeff(+ 1\r\n1)\r\n\x1a", stdout: "2\n"},
		"UTF-16":            {input: "\xff\xfe\"\x00\xe9\x00\"\x00\r\x00\n\x00", stdout: "\"é\"\n"},
		"Windows-1252":      {input: "caf\xe9\nth\xe9", stdout: "café\nthé\n", stderr: `^[^\n]*--encoding\n$`},
	} {
		t.Run(name, func(t *testing.T) {
			status, stdout, stderr := pipe(t.Context(), strings.NewReader(c.input))
			assert.Equal(t, c.status, status)
			assert.Equal(t, c.stdout, stdout)
			if c.stderr == "" {
				assert.Empty(t, stderr)
			} else {
				assert.Regexp(t, c.stderr, stderr)
			}
		})
	}
}

func TestADribbleFileHasTheCommands(t *testing.T) {
	t.Chdir(t.TempDir())
	pipe(t.Context(), strings.NewReader("(dribble-on log)\n(+ 1 2)\n"))
	log, err := os.ReadFile("log")
	require.NoError(t, err)
	assert.Equal(t, "TRUE\nFuzzyCLIPS> (+ 1 2)\n3\n", string(log))
}

func TestInputThatCannotBeRead(t *testing.T) {
	status, _, stderr := pipe(t.Context(), iotest.ErrReader(errors.New("worn out")))
	assert.Equal(t, 1, status)
	assert.Contains(t, stderr, "standard input: worn out")
}

func TestTheEndOfTheContextEndsTheWait(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	input, keyboard := io.Pipe()
	defer keyboard.Close()
	go func() {
		_, _ = io.WriteString(keyboard, "(+ 1\n")
		cancel(errors.New("closing time"))
	}()
	status, _, stderr := pipe(ctx, input)
	assert.Equal(t, 1, status)
	assert.Equal(t, "[FUZZYHALT1] interrupted: closing time\n", stderr)
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	for _, input := range []string{"1\n2\n3", "(progn (printout t lost) (exit))"} {
		unread, stdout := io.Pipe()
		unread.CloseWithError(errors.New("disk full"))
		var stderr strings.Builder
		assert.Equal(t, 1, shell.Prompt(t.Context(), shell.Config{Stdin: strings.NewReader(input), Stdout: stdout, Stderr: &stderr}))
		assert.Equal(t, "[FUZZYIO1] cannot write to standard output: disk full\n", stderr.String())
	}
}
