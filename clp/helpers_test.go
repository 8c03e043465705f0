package clp_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func build(tb testing.TB, constructs string, options ...clp.Option) *clp.Environment {
	tb.Helper()
	env := clp.New(options...)
	require.NoError(tb, env.Build(tb.Context(), constructs))
	return env
}

// evaluate returns the printed result of expressions that must not fail.
func evaluate(tb testing.TB, env *clp.Environment, expressions string) string {
	tb.Helper()
	result, err := env.Eval(tb.Context(), expressions)
	require.NoError(tb, err)
	return result.String()
}

// faultIn returns the first diagnostic in err, which must have one.
func faultIn(tb testing.TB, err error) *clp.Error {
	tb.Helper()
	var fault *clp.Error
	require.ErrorAs(tb, err, &fault)
	return fault
}

func listFacts(env *clp.Environment, template string) []string {
	var listed []string
	for f := range env.FactsOf(template) {
		listed = append(listed, f.String())
	}
	return listed
}
