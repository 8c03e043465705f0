package clp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestBreakpointsAndFocus(t *testing.T) {
	env := build(t, `(defrule start => (focus B A B))
		(defmodule A) (defrule one =>) (defmodule B) (defrule two =>)`)
	require.NoError(t, env.Reset(t.Context()))
	require.NoError(t, env.SetBreakpoint("A::one", true))
	require.NoError(t, env.SetBreakpoint("B::two", true))
	require.NoError(t, env.SetBreakpoint("B::two", false))
	require.ErrorContains(t, env.SetBreakpoint("three", true), "three")
	require.Len(t, env.Breakpoints(), 1)
	assert.Equal(t, "one", env.Breakpoints()[0].Name)

	fired, err := env.Run(t.Context(), clp.NoLimit)
	require.NoError(t, err)
	assert.Equal(t, 2, fired)
	assert.Equal(t, []string{"A", "B", "MAIN"}, env.Focus())

	evaluate(t, env, "(reset) (focus B A B)")
	next, total, err := env.NextActivations(t.Context(), 2)
	require.NoError(t, err)
	assert.Equal(t, 3, total)
	require.Len(t, next, 2)
	assert.Equal(t, []string{"two", "one"}, []string{next[0].Rule, next[1].Rule})
}
