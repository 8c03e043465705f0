package textio_test

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
	"fuzzyclips/reader"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }

func execute(ctx context.Context, env *clp.Environment, commands string) error {
	return env.BatchQuietly(ctx, reader.NewSource("test", commands, 1))
}

// run returns what commands print, followed by the identifiers of their errors.
func run(t *testing.T, commands string, options ...clp.Option) string {
	t.Helper()
	var out, ids strings.Builder
	env := clp.New(append(options, clp.WithOutput(&out), clp.WithDiagnostics(func(d *clp.Error) { ids.WriteString("[" + d.ID + "]") }))...)
	require.NoError(t, execute(t.Context(), env, commands))
	require.NoError(t, env.Close())
	return out.String() + ids.String()
}

func withData(t *testing.T, content string) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("data", []byte(content), 0o666))
}

func TestDataAsPeopleSaveIt(t *testing.T) {
	const clean = "é 1\nb c\n"
	wide := func(mark, before, after string) string {
		for _, r := range clean {
			mark += before + string([]byte{byte(r)}) + after
		}
		return mark
	}
	for name, content := range map[string]string{
		"clean": clean, "mark": "\ufeff" + clean, "Ctrl-Z": clean + "\x1a", "no last line end": strings.TrimSpace(clean),
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"),
		"Windows-1252": wide("", "", ""), "UTF-16LE": wide("\xff\xfe", "", "\x00"), "UTF-16BE": wide("\xfe\xff", "\x00", ""),
	} {
		t.Run(name, func(t *testing.T) {
			withData(t, content)
			assert.Equal(t, "é|1||b c|EOF|TRUE|é 1", run(t, `(open data f)
				(print (read f) "|" (read-number f) "|" (readline f) "|" (readline f) "|" (read f) "|" (rewind f) "|" (readline f))`,
				clp.AllowFiles()))
		})
	}
}

func TestBinaryModesCopyEveryByte(t *testing.T) {
	const content = "\xff\xfe\r\n\xef\xbb\xbf\x00\r\x1a"
	withData(t, content)
	require.Empty(t, run(t, `(open data in "rb") (open copy out "wb")
		(while (>= (bind ?c (get-char in)) 0) (put-char out ?c))`, clp.AllowFiles()))
	copied, err := os.ReadFile("copy")
	require.NoError(t, err)
	assert.Equal(t, content, string(copied))
}

func TestLimits(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.TokenLength, limits.StringLength, limits.FormatWidth = 12, 20, 15
	for command, content := range map[string]string{
		"(read f)":                    "thirteen-long",
		"(read f) ; a string":         `"` + strings.Repeat("a\n", 7),
		"(read-number f)":             "1234567890123",
		"(readline f)":                strings.Repeat("a", 21),
		`(format nil "%.16f" 1)`:      "",
		`(format nil "%*d" -16 1)`:    "",
		`(format nil "%15d%15d" 1 2)`: "",
	} {
		withData(t, content)
		assert.Equal(t, "[FUZZYLIMIT1]", run(t, "(open data f)\n"+command, clp.AllowFiles(), clp.WithLimits(limits)), command)
	}
}

func TestHostMayForbidFilesAndCommands(t *testing.T) {
	withData(t, "")
	for _, call := range []string{"(open data f)", `(open data f "w")`, "(remove data)", "(rename data b)", "(chdir .)", "(dribble-on data)"} {
		assert.Equal(t, "FALSE[FUZZYIO3]", run(t, "(print "+call+")"), call)
	}
	assert.Equal(t, "[FUZZYIO3]", run(t, `(system "echo a")`, clp.AllowFiles()))
}

func TestSystemRunsInTheFolderAfterAFlush(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("sub", 0o777))
	got := run(t, `(chdir sub) (open list f "w") (printout f b crlf a crlf)
		(print "sorted: ") (system "sort " list) (print done)`, clp.AllowFiles(), clp.AllowSystem())
	assert.Equal(t, []string{"sorted:", "a", "b", "done"}, strings.Fields(got))
	assert.FileExists(t, "sub/list")
}

func TestFullDiskIsReported(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no full device")
	}
	assert.Equal(t, "FALSE[FUZZYIO1]", run(t, `(open "/dev/full" f "w") (printout f a) (print (close f))`, clp.AllowFiles()))
}

// silentInput calls a function when it is read, and then never answers.
type silentInput struct {
	io.Reader
	onRead func()
}

func (s silentInput) Read(p []byte) (int, error) {
	s.onRead()
	return s.Reader.Read(p)
}

func TestBlockedReadIsInterrupted(t *testing.T) {
	for _, call := range []string{"(read)", "(readline)", "(read-number)", "(get-char)"} {
		ctx, cancel := context.WithCancel(t.Context())
		silence, _ := io.Pipe()
		err := execute(ctx, clp.New(clp.WithInput(clp.Lines(silentInput{silence, cancel}))), call)
		require.ErrorIs(t, err, context.Canceled, call)
		require.ErrorContains(t, err, "interrupted", call)
		require.NoError(t, silence.Close())
	}
}

func TestPrintoutDoesNotAllocate(t *testing.T) {
	env := clp.New()
	allocations := func(rounds string) float64 {
		return testing.AllocsPerRun(1, func() {
			require.NoError(t, execute(t.Context(), env, `(loop-for-count (?i `+rounds+`) (printout t "n " ?i tab (/ ?i 3) crlf))`))
		})
	}
	assert.Less(t, allocations("10000"), allocations("1")+50)
}
