package clp_test

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// define adds a host function without parameters, which gives TRUE.
func define(tb testing.TB, env *clp.Environment, name string, body func(context.Context) error) {
	tb.Helper()
	require.NoError(tb, env.DefineFunction(clp.Function{Name: name, Body: func(ctx context.Context, _ []clp.Value) (clp.Value, error) {
		return clp.Bool(true), body(ctx)
	}}))
}

func TestFailingHostFunctionStopsTheActions(t *testing.T) {
	for _, body := range []func(context.Context) error{
		func(context.Context) error { return io.ErrClosedPipe },
		func(context.Context) error { panic(io.ErrClosedPipe) },
	} {
		env := clp.New()
		define(t, env, "sensor", body)
		_, err := env.Eval(t.Context(), "(defrule poll => (sensor) (assert (polled))) (run)")
		require.ErrorIs(t, err, io.ErrClosedPipe)
		assert.Equal(t, "<eval>:1:18", faultIn(t, err).Pos.String())
		assert.Empty(t, listFacts(env, "polled"))
		assert.Equal(t, "2", evaluate(t, env, "(+ 1 1)"))
	}
}

func TestWarningOfAHostFunctionIsOnlyReported(t *testing.T) {
	var reported strings.Builder
	env := clp.New(clp.WithErrorOutput(&reported))
	define(t, env, "sensor", func(context.Context) error { return &clp.Error{ID: "SENSOR1", Message: "battery low", Warning: true} })
	assert.Equal(t, "TRUE", evaluate(t, env, "(sensor)"))
	assert.Contains(t, reported.String(), "<eval>:1:1: [SENSOR1] warning: battery low")
}

func TestHostFunctionNames(t *testing.T) {
	env := clp.New()
	body := func(context.Context, []clp.Value) (clp.Value, error) { return clp.Int(1), nil }
	for _, f := range []clp.Function{
		{Name: "+", Body: body}, {Name: "defrule", Body: body}, {Body: body}, {Name: "f"},
		{Name: "f", Body: body, Params: []clp.Param{{Name: "a", Optional: true}, {Name: "b"}}},
	} {
		require.Error(t, env.DefineFunction(f))
	}
	require.NoError(t, env.DefineFunction(clp.Function{Name: "f", Body: body}))
	assert.Equal(t, "2", evaluate(t, env, "(deffunction f () 2) (f)"))
	assert.Equal(t, "1", evaluate(t, env, "(clear) (f)"))
}

func TestHostFunctionThatCallsItselfIsStopped(t *testing.T) {
	env := clp.New()
	define(t, env, "again", func(ctx context.Context) error {
		_, err := env.Eval(ctx, "(again)")
		return err
	})
	_, err := env.Eval(t.Context(), "(again)")
	assert.Equal(t, limitID, faultIn(t, err).ID)
}

func TestFaultyHedgeIsAnError(t *testing.T) {
	env := build(t, cooling)
	require.NoError(t, env.DefineHedge("oddly", func(float64) float64 { return math.NaN() }))
	require.NoError(t, env.DefineHedge("badly", func(float64) float64 { panic("no") }))
	require.Error(t, env.DefineHedge("very", math.Sqrt))
	for hedge, want := range map[string]string{"oddly": "no number", "badly": "panicked"} {
		_, err := env.Eval(t.Context(), "(assert (heat "+hedge+" hot))")
		assert.ErrorContains(t, err, want)
	}
}

func TestRouterCanBeRead(t *testing.T) {
	env := clp.New()
	env.DefineRouter("feed", nil, strings.NewReader("3 apples"))
	assert.Equal(t, "(3 apples EOF)", evaluate(t, env, "(create$ (read feed) (read feed) (read feed))"))
}

func TestHooksGoByPriorityUntilRemoved(t *testing.T) {
	env := build(t, "(defrule one =>)")
	var calls []string
	note := func(name string) func() error {
		return func() error {
			calls = append(calls, name)
			return nil
		}
	}
	env.OnRunStop(0, note("stop"))
	env.OnRunStart(1, note("second"))
	env.OnRunStart(2, note("first"))
	env.OnRunStart(3, note("removed"))()
	env.OnFiring(0, func(f clp.Firing) error { return note(f.Rule)() })
	evaluate(t, env, "(run)")
	assert.Equal(t, []string{"first", "second", "one", "stop"}, calls)
}

func TestFailingHookEndsTheRun(t *testing.T) {
	env := build(t, "(defrule one =>) (defrule two =>)")
	enough := errors.New("enough")
	env.OnFiring(0, func(clp.Firing) error { return enough })
	fired, err := env.Run(t.Context(), clp.NoLimit)
	require.ErrorIs(t, err, enough)
	assert.Equal(t, 1, fired)
}
