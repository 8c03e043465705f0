package clp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/generate"
	"fuzzyclips/reader"
)

// echo runs a script as the prompt would, and returns the commands with all that they print.
func echo(t *testing.T, script string, options ...clp.Option) string {
	t.Helper()
	var out strings.Builder
	env := clp.New(append(options, clp.WithOutput(&out), clp.WithErrorOutput(&out))...)
	require.NoError(t, env.Batch(t.Context(), reader.NewSource("generated", script, 1)))
	return out.String()
}

func TestSpecialPathsChangeNoOutput(t *testing.T) {
	const programs = 100
	for _, kind := range generate.Kinds() {
		for _, dialect := range []clp.Dialect{clp.Dialect631, clp.Dialect64} {
			t.Run(kind.Name+"/"+dialect.String(), func(t *testing.T) {
				t.Parallel()
				for n := range uint64(programs) {
					seed := n + programs*uint64(dialect)
					script := kind.Write(seed)
					plain := echo(t, script, clp.WithDialect(dialect), clp.Plain())
					require.NotContains(t, plain, "[PRNTUTIL2]", "seed %d writes a syntax error", seed)
					requireSameLines(t, plain, echo(t, script, clp.WithDialect(dialect)), "seed %d", seed)
				}
			})
		}
	}
}
