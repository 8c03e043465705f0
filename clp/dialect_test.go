package clp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

func TestDialectsGoByTheirNames(t *testing.T) {
	for _, d := range []clp.Dialect{clp.Dialect631, clp.Dialect64} {
		parsed, err := clp.ParseDialect(d.String())
		require.NoError(t, err)
		assert.Equal(t, d, clp.New(clp.WithDialect(parsed)).Dialect())
	}
	_, err := clp.ParseDialect("6.4.2")
	assert.ErrorContains(t, err, "6.4 for any release")
}

func TestModifyKeepsTheHandleInTheNewerDialect(t *testing.T) {
	env := clp.New(clp.WithDialect(clp.Dialect64))
	require.NoError(t, env.Build(t.Context(), "(deftemplate tank (slot level))"))
	tank, err := env.Assert(t.Context(), clp.Slotted("tank", clp.Slots{"level": clp.Int(1)}))
	require.NoError(t, err)
	before := tank.Values()
	modified, err := env.Modify(t.Context(), tank, clp.Slots{"level": clp.Int(2)})
	require.NoError(t, err)
	assert.EqualValues(t, 1, modified.Index())
	assert.EqualValues(t, 2, tank.Slot("level").Int())
	assert.EqualValues(t, 1, before[0].Int())
}

func TestACaughtErrorMakesNoCallFail(t *testing.T) {
	var reported []*clp.Error
	env := clp.New(clp.WithDiagnostics(func(e *clp.Error) { reported = append(reported, e) }))
	assert.Equal(t, "TRUE", evaluate(t, env, "(try (div 1 0))"))
	require.Len(t, reported, 1)
	assert.True(t, reported[0].Caught)
}

func TestALoopOfIdleModifiesSuggestsTheNewerDialect(t *testing.T) {
	stopped := func(d clp.Dialect, action string) error {
		env := clp.New(clp.WithDialect(d), clp.WithLimits(clp.Limits{Firings: 50}))
		require.NoError(t, env.Build(t.Context(), "(deftemplate tank (slot level)) (defrule r ?t <- (tank (level ?l)) => "+action+")"))
		_, err := env.Eval(t.Context(), "(assert (tank (level 140))) (run)")
		return err
	}
	const clamp, count = "(modify ?t (level (min ?l 100)))", "(modify ?t (level (+ ?l 1)))"
	assert.Contains(t, faultIn(t, stopped(clp.Dialect631, clamp)).Hint, "--dialect 6.4")
	assert.NotContains(t, faultIn(t, stopped(clp.Dialect631, count)).Hint, "--dialect")
	assert.NoError(t, stopped(clp.Dialect64, clamp))
}

func TestStoredFilesPassBetweenDialects(t *testing.T) {
	const program = "(deftemplate tank (slot level)) (defclass PUMP (is-a USER))"
	for from, to := range map[clp.Dialect]clp.Dialect{clp.Dialect631: clp.Dialect64, clp.Dialect64: clp.Dialect631} {
		for _, b := range []string{"", "b"} {
			t.Chdir(t.TempDir())
			var warnings strings.Builder
			saver := clp.New(clp.WithDialect(from), clp.AllowFiles())
			loader := clp.New(clp.WithDialect(to), clp.AllowFiles(), clp.WithErrorOutput(&warnings))
			require.NoError(t, saver.Build(t.Context(), program))
			evaluate(t, saver, "(assert (tank (level 3)) CF 0.5 (tank (level 4))) (make-instance p of PUMP)")
			evaluate(t, saver, strings.ReplaceAll(`(%save "c") (%save-facts "f") (%save-instances "i")`, "%", b))

			evaluate(t, loader, strings.ReplaceAll(`(%load "c") (reset) (%load-facts "f") (%load-instances "i")`, "%", b))
			assert.Equal(t, "(0.5 1.0 TRUE)", evaluate(t, loader, "(create$ (get-cf (nth$ 1 (find-all-facts ((?t tank)) TRUE))) "+
				"(get-cf (nth$ 2 (find-all-facts ((?t tank)) TRUE))) (instance-existp [p]))"))
			assert.Equal(t, b != "", strings.Contains(warnings.String(), "--dialect "+from.String()), warnings.String())
		}
	}
}

func TestAnImageThatNeedsItsDialectIsRefusedWithThatReason(t *testing.T) {
	saver := clp.New(clp.WithDialect(clp.Dialect64))
	require.NoError(t, saver.Build(t.Context(), "(deffunction length () 1)"))
	image, err := saver.Image(t.Context())
	require.NoError(t, err)
	assert.Contains(t, faultIn(t, clp.New().LoadImage(t.Context(), "image", image)).Hint, "--dialect 6.4")
}

func TestImportingTheInitialFactIn64NamesTheDialect(t *testing.T) {
	env := clp.New(clp.WithDialect(clp.Dialect64))
	err := env.Build(t.Context(), "(defmodule MAIN (export ?ALL)) (defmodule B (import MAIN deftemplate initial-fact))")
	assert.Contains(t, faultIn(t, err).Hint, "drop it from the import")
}
