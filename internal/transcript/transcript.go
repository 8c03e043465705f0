// Package transcript is for tests. It replays a recorded session at the prompt
// and compares what happens now with the record, to the letter.
//
// Package [session] reads and plays the record, which is in its terse style:
//
//	FuzzyCLIPS> (+ 1 2)
//	3
//	FuzzyCLIPS> (+ 1 a)
//	[ARGACCES5] + needs a number as argument 2, but got the symbol a
//
// A diagnostic is cut down to its identifier and message, followed by a line
// for its hint. A line of input is "⌨ " and the text, where it is read. Blanks at
// the ends of lines are dropped. Commands echoed by a batch file start with "batch> ".
//
// With UPDATE_SESSIONS=1 in the environment, [RunFiles] rewrites the records.
// Read the difference before you keep it.
package transcript

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript/session"
)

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
	options = append([]clp.Option{clp.AllowFiles()}, options...)
	s := Session{session.NewPlayer(clp.New, session.Style{Terse: true, Piped: true}, options...)}
	got := s.Replay(tb, record)
	require.NoError(tb, s.Close())
	return got
}

// A Session replays a record that comes in parts, all in one environment.
type Session struct{ player *session.Player }

// OpenTerminal starts a session in the environment that create makes. As at a
// terminal, it records explanations, and counts lines from the start of each command.
func OpenTerminal(create func(...clp.Option) *clp.Environment) *Session {
	return &Session{session.NewPlayer(create, session.Style{Terse: true}, clp.AllowFiles(), clp.WithExplanations())}
}

// Replay runs the commands of the next part, and returns the record of that part.
func (s *Session) Replay(tb testing.TB, part string) string {
	tb.Helper()
	record := session.Parse(part)
	got := session.Record{Preamble: record.Preamble}
	for rest := record.Entries; len(rest) > 0; {
		var step session.Step
		step, rest = s.player.Play(context.Background(), rest)
		if exit, ok := errors.AsType[*clp.ExitError](step.Err); ok {
			step.Printed = append(step.Printed, session.Line{Text: exit.Error()})
		} else {
			require.NoError(tb, step.Err)
		}
		got.Entries = append(got.Entries, step.Updated())
	}
	return got.String()
}

// Close closes the files that the commands left open.
func (s *Session) Close() error { return s.player.Env.Close() }
