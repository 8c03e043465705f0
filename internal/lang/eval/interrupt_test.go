package eval_test

import (
	"context"
	"runtime"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A tripwire is output that cancels a context as soon as it is written to.
type tripwire struct {
	strings.Builder
	cancel context.CancelFunc
}

func (w *tripwire) Write(text []byte) (int, error) {
	w.cancel()
	return w.Builder.Write(text)
}

func TestInterruptEndsEndlessWork(t *testing.T) {
	const definitions = `
		(deffunction fork (?n) (if (> ?n 0) then (fork (- ?n 1)) (fork (- ?n 1))))
		(deffunction stall (?a ?b) (while TRUE do))`
	for _, work := range []string{
		"(while TRUE do)",
		"(loop-for-count 9223372036854775807 do)",
		"(foreach ?x (create$ 1 2) (fork 200))",
		`(eval "(fork 200)")`,
		`(build "(defglobal ?*never* = (fork 200))")`,
		"(sort stall 2 1)",
	} {
		t.Run(work, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			out := &tripwire{cancel: cancel}
			env := clp.New(clp.WithUnbufferedOutput(out))
			execute := func(ctx context.Context, text string) error {
				return env.Execute(ctx, reader.NewSource("test", text, 1))
			}
			require.NoError(t, execute(t.Context(), definitions))

			err := execute(ctx, `(progn (printout t "before ") `+work+` (printout t "after "))`)
			require.ErrorIs(t, err, context.Canceled)
			assert.Equal(t, diag.InterruptID, diag.From(err).ID)

			require.NoError(t, execute(t.Context(), "(fork 3)"))
			assert.Equal(t, "before FALSE\n", out.String())
		})
	}
}

func TestContextThatIsUsedAgainStopsOnlyItsOwnCalls(t *testing.T) {
	for _, duringACall := range []bool{true, false} {
		ctx, cancel := context.WithCancel(t.Context())
		env := clp.New(clp.WithUnbufferedOutput(&tripwire{cancel: cancel}))
		for range 3 {
			require.NoError(t, env.Reset(ctx))
		}
		if !duringACall {
			cancel()
			_, err := env.Eval(context.Background(), "(loop-for-count 100000 do)")
			require.NoError(t, err)
		}
		_, err := env.Eval(ctx, "(progn (printout t go) (while TRUE do))")
		require.ErrorIs(t, err, context.Canceled)
		_, err = env.Eval(t.Context(), "(loop-for-count 1000 do)")
		require.NoError(t, err)
	}
}

func TestLastingContextKeepsNoEnvironment(t *testing.T) {
	env := clp.New()
	for range 3 {
		require.NoError(t, env.Reset(t.Context()))
	}
	handle := weak.Make(env)
	runtime.GC()
	assert.Nil(t, handle.Value())
}
