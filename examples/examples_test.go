package examples_test

import (
	"io/fs"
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
