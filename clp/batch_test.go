package clp_test

import (
	"context"
	"io"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// withBatchFiles returns an environment in a folder of batch files, and what it prints.
func withBatchFiles(t *testing.T) (*clp.Environment, *strings.Builder) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"inner.bat":  "(deffunction twice (?x) (* 2 ?x))\n(printout t (twice (read)))\n21\n",
		"outer.bat":  "(batch inner.bat)\n",
		"early.bat":  "(batch inner.bat)\n(twice 1)\n",
		"faulty.bat": "(/ 1 0)\n(printout t on)\n",
		"host.bat":   "(ask-host)\n(printout t last)\n",
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
	out := new(strings.Builder)
	return clp.New(clp.AllowFiles(), clp.Quiet(), clp.WithOutput(out)), out
}

func TestBatchRunsBeforeTheCallReturns(t *testing.T) {
	for _, program := range []string{"(batch inner.bat)", "(batch* outer.bat)", "(defrule go => (batch inner.bat)) (run)", "(batch inner.bat) (twice 1)"} {
		env, out := withBatchFiles(t)
		evaluate(t, env, program)
		assert.Equal(t, "42", out.String(), program)
	}

	env, out := withBatchFiles(t)
	_, err := env.Call(t.Context(), "batch", clp.String("outer.bat"))
	require.NoError(t, err)
	require.NoError(t, env.Build(t.Context(), "(defrule go => (batch faulty.bat))"))
	_, err = env.Run(t.Context(), clp.NoLimit)
	require.ErrorContains(t, err, "faulty.bat:1:")
	assert.Equal(t, "42on", out.String())
}

func TestFailedCallLeavesNoBatchFileForTheNext(t *testing.T) {
	env, out := withBatchFiles(t)
	_, err := env.Eval(t.Context(), "(progn (batch inner.bat) (/ 1 0))")
	require.Error(t, err)
	assert.Equal(t, "EOF", evaluate(t, env, "(read)"))
	assert.Empty(t, out.String())
}

func TestHostFunctionDoesNotRunTheRestOfABatchFile(t *testing.T) {
	env, out := withBatchFiles(t)
	require.NoError(t, env.DefineFunction(clp.Function{Name: "ask-host", Body: func(ctx context.Context, _ []clp.Value) (clp.Value, error) {
		return env.Eval(ctx, "(printout t one) (printout t two)")
	}}))
	evaluate(t, env, "(batch host.bat)")
	assert.Equal(t, "onetwolast", out.String())
}

func TestHintSaysThatABatchFileIsWaiting(t *testing.T) {
	env, _ := withBatchFiles(t)
	_, err := env.Eval(t.Context(), "(batch* early.bat)")
	var fault *clp.Error
	require.ErrorAs(t, err, &fault)
	assert.Contains(t, fault.Hint, "batch has not run inner.bat yet")
}

func TestErrorsWithNowhereToGoAreLogged(t *testing.T) {
	source := reader.NewSource("broken", "(/ 1 0)\n(printout t on)", 1)
	env, out := withBatchFiles(t)
	var logged strings.Builder
	defer log.SetOutput(log.Writer())
	log.SetOutput(&logged)
	require.NoError(t, clp.New(clp.WithErrorOutput(io.Discard)).BatchQuietly(t.Context(), source))
	assert.Empty(t, logged.String())

	require.NoError(t, env.BatchQuietly(t.Context(), source))
	assert.Contains(t, logged.String(), "broken:1:")
	assert.Equal(t, "on", out.String())
}
