// Package docs_test keeps the manual true. In each page, in a folder that holds
// a copy of the examples, it acts on these fenced blocks:
//
//	clips NAME, text NAME   a file that the reader is to save
//	clips +NAME             lines that the reader is to add to that file
//	session                 a session at a new terminal; see internal/transcript
//	session continued       more of the session before it
//	console                 commands after "$ ", each with all that it prints
//
// With UPDATE_SESSIONS=1 in the environment it rewrites the last three.
package docs_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/examples"
	"fuzzyclips/internal/app"
	"fuzzyclips/internal/transcript"
)

var (
	fence = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$")
	link  = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	names, err := filepath.Glob("*.md")
	require.NoError(t, err)
	texts := make(map[string]string)
	for _, name := range append(names, "../README.md") {
		path, err := filepath.Abs(name)
		require.NoError(t, err)
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

func TestSessionsAreReal(t *testing.T) {
	source, err := filepath.Abs("../cmd/fuzzyclips")
	require.NoError(t, err)
	bin := t.TempDir()
	install := sync.OnceValue(func() error {
		build := exec.Command("go", "build", "-pgo=off", "-o", bin)
		build.Dir = source
		return build.Run()
	})
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	for path, text := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Chdir(t.TempDir())
			require.NoError(t, os.CopyFS("examples", examples.Files()))
			r := pageReader{T: t, install: install}
			got := fence.ReplaceAllStringFunc(text, r.follow)
			if os.Getenv("UPDATE_SESSIONS") != "" {
				require.NoError(t, os.WriteFile(path, []byte(got), 0o666))
				return
			}
			assert.Equal(t, text, got)
		})
	}
}

// A pageReader does what a page says.
type pageReader struct {
	*testing.T
	install func() error
	session *transcript.Session
}

// follow acts on a block, and returns it as it should be.
func (r *pageReader) follow(block string) string {
	parts := fence.FindStringSubmatch(block)
	language, word, body := parts[1], parts[2], parts[3]
	switch {
	case language == "session":
		if word == "" {
			session := transcript.OpenTerminal(app.New)
			r.Cleanup(func() { assert.NoError(r, session.Close()) })
			r.session = session
		}
		body = r.session.Replay(r, body)
	case language == "console" && canRun(body):
		body = r.runCommands(body)
	case strings.HasPrefix(word, "+"):
		earlier, err := os.ReadFile(word[1:])
		require.NoError(r, err)
		require.NoError(r, os.WriteFile(word[1:], append(earlier, body...), 0o600))
	case word != "":
		require.NoError(r, os.WriteFile(word, []byte(body), 0o600))
	}
	opening, _, _ := strings.Cut(block, "\n")
	return opening + "\n" + body + "```"
}

// canRun reports whether this machine has a Unix shell and, if the commands need it, Python.
func canRun(commands string) bool {
	_, noPython := exec.LookPath("python3")
	return runtime.GOOS != "windows" && (noPython == nil || !strings.Contains(commands, "$ python3 "))
}

func (r *pageReader) runCommands(record string) string {
	require.NoError(r, r.install())
	var screen strings.Builder
	for line := range strings.Lines(record) {
		if command, found := strings.CutPrefix(line, "$ "); found {
			output, _ := exec.Command("sh", "-c", command).CombinedOutput() // Pages show failures too.
			screen.WriteString(line)
			for printed := range strings.Lines(string(output)) {
				screen.WriteString(strings.TrimRight(printed, " \n") + "\n")
			}
		}
	}
	return screen.String()
}

func TestLinksLeadSomewhere(t *testing.T) {
	for path, text := range pages(t) {
		for _, target := range link.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(path), target[1]))
			assert.NoError(t, err, path)
		}
	}
}

func TestReadmeListsEveryPage(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	require.NoError(t, err)
	names, err := filepath.Glob("*.md")
	require.NoError(t, err)
	for _, name := range names {
		assert.Contains(t, string(readme), "(docs/"+name+")")
	}
}
