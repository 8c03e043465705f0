// Package transcript is for tests. It replays a recorded session at the prompt
// and compares what happens now with the record.
//
// A session is text as a user would see it:
//
//	FuzzyCLIPS> (+ 1 2)
//	3
//	FuzzyCLIPS> (+ 1 a)
//	[ARGACCES5] + needs a number as argument 2, but got the symbol a
//
// A diagnostic is cut down to its identifier and message, followed by a line
// for its hint. A line of input is "⌨ " and the text, where it is read. Lines
// that start with ";;", and an empty line before one, are comments. Blanks at
// the ends of lines are dropped. Commands echoed by a batch file start with "batch> ".
//
// With UPDATE_SESSIONS=1 in the environment, [RunFiles] rewrites the records.
// Read the difference before you keep it.
package transcript

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

const inputMark = "⌨ "

// RunFiles replays each testdata/*.session in a new environment, whose
// working folder is empty but for the files in testdata/files.
func RunFiles(t *testing.T, options ...clp.Option) {
	t.Helper()
	testdata, err := filepath.Abs("testdata")
	require.NoError(t, err)
	paths, err := filepath.Glob(filepath.Join(testdata, "*.session"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".session"), func(t *testing.T) {
			record, err := os.ReadFile(path)
			require.NoError(t, err)
			t.Chdir(t.TempDir())
			if files := filepath.Join(testdata, "files"); exists(files) {
				require.NoError(t, os.CopyFS(".", os.DirFS(files)))
			}
			got := Replay(t, string(record), options...)
			if os.Getenv("UPDATE_SESSIONS") != "" {
				require.NoError(t, os.WriteFile(path, []byte(got), 0o666))
				return
			}
			assert.Equal(t, string(record), got)
		})
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Replay runs the commands of a record, and returns the record of what happened.
func Replay(tb testing.TB, record string, options ...clp.Option) string {
	tb.Helper()
	s := open(clp.New, options...)
	s.play(tb, record)
	require.NoError(tb, s.Close())
	return s.player.text()
}

// A Session replays a record that comes in parts, all in one environment.
type Session struct {
	env        *clp.Environment
	player     *player
	atTerminal bool
}

// OpenTerminal starts a session in the environment that create makes. As at a
// terminal, it records explanations, and counts lines from the start of each command.
func OpenTerminal(create func(...clp.Option) *clp.Environment) *Session {
	s := open(create, clp.WithExplanations())
	s.atTerminal = true
	return s
}

func open(create func(...clp.Option) *clp.Environment, options ...clp.Option) *Session {
	p := &player{}
	return &Session{player: p, env: create(append([]clp.Option{
		clp.WithOutput(p), clp.WithErrorOutput(p), clp.WithInput(p), clp.WithDiagnostics(p.report), clp.AllowFiles(),
	}, options...)...)}
}

// Replay runs the commands of the next part, and returns the record of that part.
func (s *Session) Replay(tb testing.TB, part string) string {
	tb.Helper()
	s.player.screen.Reset()
	s.play(tb, part)
	return s.player.text()
}

// Close closes the files that the commands left open.
func (s *Session) Close() error { return s.env.Close() }

func (s *Session) play(tb testing.TB, record string) {
	tb.Helper()
	p := s.player
	lines := strings.Split(strings.TrimRight(record, "\n"), "\n")
	for _, line := range lines {
		if _, answer, found := strings.Cut(line, inputMark); found && !strings.HasPrefix(line, ";;") {
			p.answers = append(p.answers, answer)
		}
	}
	for len(lines) > 0 {
		switch line := lines[0]; {
		case strings.HasPrefix(line, clp.Prompt):
			var command string
			command, lines = cutCommand(lines)
			p.line(clp.Prompt + command)
			err := s.env.Execute(context.Background(), s.source(command))
			p.typed += 1 + strings.Count(command, "\n")
			if exit, ok := errors.AsType[*clp.ExitError](err); ok {
				p.line(exit.Error())
			} else {
				require.NoError(tb, err)
			}
			continue
		case strings.HasPrefix(line, ";;") || line == "" && len(lines) > 1 && strings.HasPrefix(lines[1], ";;"):
			p.line(line)
		}
		lines = lines[1:]
	}
}

func (s *Session) source(command string) *reader.Source {
	if s.atTerminal {
		return reader.NewSource("<prompt>", command, 1)
	}
	return reader.NewSource("<stdin>", command, s.player.typed+1)
}

// cutCommand takes the lines of one command off the front.
func cutCommand(lines []string) (command string, rest []string) {
	var progress reader.Progress
	n := 0
	for ; n < len(lines) && (n == 0 || !progress.Complete() && !strings.HasPrefix(lines[n], clp.Prompt)); n++ {
		progress.Add(strings.TrimPrefix(lines[n], clp.Prompt))
	}
	return strings.TrimPrefix(strings.Join(lines[:n], "\n"), clp.Prompt), lines[n:]
}

// A player is the terminal of a session.
type player struct {
	screen  strings.Builder
	answers []string
	// typed counts the lines of the commands so far.
	typed int
}

func (p *player) Write(text []byte) (int, error) {
	p.screen.WriteString(strings.ReplaceAll(string(text), clp.Prompt, "batch> "))
	return len(text), nil
}

func (p *player) ReadLine(context.Context) (string, error) {
	if len(p.answers) == 0 {
		return "", io.EOF
	}
	answer := p.answers[0]
	p.answers = p.answers[1:]
	p.screen.WriteString(inputMark + answer + "\n")
	return answer, nil
}

// line writes text on a line of its own.
func (p *player) line(text string) {
	if screen := p.screen.String(); screen != "" && !strings.HasSuffix(screen, "\n") {
		p.screen.WriteByte('\n')
	}
	p.screen.WriteString(text + "\n")
}

func (p *player) report(d *clp.Error) {
	for ; d != nil; d = d.Next {
		p.line(strings.TrimPrefix(d.Error(), d.Pos.String()+": "))
		if d.Hint != "" {
			p.line("  hint: " + d.Hint)
		}
	}
}

func (p *player) text() string {
	lines := strings.Split(strings.TrimRight(p.screen.String(), "\n"), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return strings.Join(lines, "\n") + "\n"
}
