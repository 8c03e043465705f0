package clp_test

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// The README of that folder says what the transcripts are, and how they are compared.
const transcripts = "../testdata/conformance"

func TestTranscriptsOfTheOriginal(t *testing.T) {
	root, err := filepath.Abs(transcripts)
	require.NoError(t, err)
	cases, err := filepath.Glob(filepath.Join(root, "*", "*.case"))
	require.NoError(t, err)
	require.NotEmpty(t, cases)
	for _, path := range cases {
		name := strings.TrimSuffix(path, ".case")
		group, dialect := filepath.Base(filepath.Dir(path)), clp.Dialect631
		if group == "clips64" {
			dialect = clp.Dialect64
		}
		t.Run(group+"/"+filepath.Base(name), func(t *testing.T) {
			replayTranscript(t, name, clp.WithDialect(dialect))
			replayTranscript(t, name, clp.WithDialect(dialect), clp.Plain())
		})
	}
}

func replayTranscript(t *testing.T, name string, options ...clp.Option) {
	t.Helper()
	t.Chdir(t.TempDir())
	programs, err := filepath.Glob(filepath.Join(filepath.Dir(name), "*.clp"))
	require.NoError(t, err)
	for _, path := range programs {
		require.NoError(t, os.WriteFile(filepath.Base(path), []byte(contentOf(t, path)), 0o666))
	}
	require.NoError(t, os.Mkdir("Temp", 0o777))

	var out strings.Builder
	var ids []string
	note := func(d *clp.Error) {
		for ; d != nil; d = d.Next {
			if !d.Warning {
				ids = append(ids, d.ID)
			}
		}
	}
	env := clp.New(append(options, clp.WithOutput(&out), clp.WithDiagnostics(note), clp.AllowFiles())...)
	source, err := env.ReadFile(name + ".case")
	require.NoError(t, err)
	if err := env.Batch(t.Context(), source); err != nil {
		require.ErrorAs(t, err, new(*clp.ExitError))
	}
	require.NoError(t, env.Close())

	requireSameLines(t, withoutInternals(contentOf(t, name+".out")), withoutInternals(out.String()))
	var want []string
	for line := range strings.Lines(contentOf(t, name+".ids")) {
		want = append(want, strings.Fields(line)[0])
	}
	assert.Equal(t, countedIDs(want), countedIDs(ids))
}

// contentOf returns the text of a file, which is empty if there is none.
func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if !errors.Is(err, fs.ErrNotExist) {
		require.NoError(t, err)
	}
	return string(content)
}

// countedIDs leaves out repeats, our own identifiers, and those that only follow from another.
func countedIDs(ids []string) []string {
	followOn := []string{"PRCCODE4", "FACTMCH1", "DRIVE1", "OBJRTMCH1", "GENRCEXE4"}
	var counted []string
	for _, id := range ids {
		if !slices.Contains(followOn, id) && !strings.HasPrefix(id, "FUZZY") {
			counted = append(counted, id)
		}
	}
	return slices.Compact(counted)
}

var (
	// internals matches the marks for the joins of a rule, and the time of a run.
	internals = regexp.MustCompile(`(?m) ?([+=][ja])+ *$| +Run time is .*|^.* rules per second\.`)
	float     = regexp.MustCompile(`-?\d+\.\d+(e[-+]?\d+)?`)
)

func withoutInternals(text string) string { return internals.ReplaceAllString(text, "") }

// requireSameLines ignores empty lines, blanks at the ends of lines, and the last digits of floats.
func requireSameLines(t *testing.T, want, got string, msgAndArgs ...any) {
	t.Helper()
	if want == got {
		return
	}
	wantLines, gotLines := linesOf(want), linesOf(got)
	for i := range min(len(wantLines), len(gotLines)) {
		if sameButForRounding(wantLines[i], gotLines[i]) {
			gotLines[i] = wantLines[i]
		}
	}
	require.Equal(t, strings.Join(wantLines, "\n"), strings.Join(gotLines, "\n"), msgAndArgs...)
}

func linesOf(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, " \r\n"); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func sameButForRounding(a, b string) bool {
	if a == b || !slices.Equal(float.Split(a, -1), float.Split(b, -1)) {
		return a == b
	}
	return slices.EqualFunc(float.FindAllString(a, -1), float.FindAllString(b, -1), func(a, b string) bool {
		// Both are numbers, by the pattern.
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return math.Abs(x-y) <= 1e-13+1e-11*math.Abs(x)
	})
}
