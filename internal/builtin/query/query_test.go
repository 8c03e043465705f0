package query_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/transcript"
	"fuzzyclips/reader"
)

func TestSessions(t *testing.T) { transcript.RunFiles(t) }

const items = `(progn (build "(deftemplate item (slot n))") (eval "(loop-for-count (?i 100) (assert (item (n ?i))))"))`

func execute(ctx context.Context, env *clp.Environment, command string) error {
	return env.Execute(ctx, reader.NewSource("test", command, 1))
}

func TestLimitsBoundAQuery(t *testing.T) {
	limits := clp.DefaultLimits()
	limits.Fields, limits.CallDepth = 1000, 10
	var wide strings.Builder
	for name := range strings.SplitSeq("abcdefghijklmnopqrstuvwxyz", "") {
		wide.WriteString("(?" + name + " item) (?" + name + "2 item)")
	}
	for _, query := range []string{
		"(find-all-facts ((?a item) (?b item)) TRUE)",
		"(delayed-do-for-all-facts ((?a item) (?b item)) TRUE)",
		"(any-factp (" + wide.String() + ") TRUE)",
	} {
		assert.Contains(t, transcript.Replay(t, clp.Prompt+items+"\n"+clp.Prompt+query, clp.WithLimits(limits)), "[FUZZYLIMIT1]")
	}
}

// A canceller cancels a context when anything is printed.
type canceller context.CancelFunc

func (c canceller) Write(text []byte) (int, error) {
	c()
	return len(text), nil
}

func TestInterruptEndsAQuery(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	env := clp.New(clp.WithErrorOutput(canceller(cancel)))
	require.NoError(t, execute(t.Context(), env, items))

	const endless = "(any-factp ((?a item) (?b item) (?c item) (?d item) (?e item) (?f item)) (progn (printout werror x) FALSE))"
	assert.ErrorIs(t, execute(ctx, env, endless), context.Canceled)
}

func BenchmarkPairs(b *testing.B) {
	env := clp.New()
	require.NoError(b, execute(b.Context(), env, items))
	for b.Loop() {
		require.NoError(b, execute(b.Context(), env, "(find-all-facts ((?a item) (?b item)) (= ?a:n ?b:n))"))
	}
}
