package examples_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/examples"
)

// A program is an environment in which any warning or error fails the test.
type program struct {
	*clp.Environment
	t      *testing.T
	output *strings.Builder
}

// load returns a program made of example files, which will read the input.
func load(t *testing.T, input string, files ...string) program {
	t.Helper()
	output := &strings.Builder{}
	env := clp.New(clp.WithOutput(output), clp.WithInput(clp.Lines(strings.NewReader(input))),
		clp.WithDiagnostics(func(d *clp.Error) { t.Error(d) }))
	for _, file := range files {
		require.NoError(t, env.LoadFS(t.Context(), examples.Files(), file))
	}
	return program{env, t, output}
}

func (p program) eval(expressions string) clp.Value {
	p.t.Helper()
	result, err := p.Eval(p.t.Context(), expressions)
	require.NoError(p.t, err)
	return result
}

// run evaluates the expressions, lets the rules come to rest, and returns what was printed.
func (p program) run(expressions string) string {
	p.t.Helper()
	const tooMany = 100_000
	p.output.Reset()
	p.eval(expressions)
	fired, err := p.Run(p.t.Context(), tooMany)
	require.NoError(p.t, err)
	require.Less(p.t, fired, tooMany)
	return p.output.String()
}

// Each demonstration reads testdata/NAME.in, if there is one, and prints testdata/NAME.out.
func TestDemonstrations(t *testing.T) {
	for _, example := range examples.All() {
		t.Run(example.Name, func(t *testing.T) {
			path := filepath.Join("testdata", example.Name)
			input, err := os.ReadFile(path + ".in")
			if !os.IsNotExist(err) {
				require.NoError(t, err)
			}
			got := load(t, string(input), example.Files...).run("(reset)")
			if os.Getenv("UPDATE_SESSIONS") != "" {
				require.NoError(t, os.WriteFile(path+".out", []byte(got), 0o666))
			}
			want, err := os.ReadFile(path + ".out")
			require.NoError(t, err)
			assert.Equal(t, string(want), got)
		})
	}
}

func TestEveryFileBelongsToAnExample(t *testing.T) {
	var listed, embedded []string
	for _, example := range examples.All() {
		listed = append(listed, example.Files...)
	}
	require.NoError(t, fs.WalkDir(examples.Files(), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			embedded = append(embedded, path)
		}
		return err
	}))
	assert.ElementsMatch(t, embedded, listed)
}
