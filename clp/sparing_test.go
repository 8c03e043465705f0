package clp_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

func TestASparingRecordGivesUpOnlyInALongCommand(t *testing.T) {
	var screen strings.Builder
	env := clp.New(clp.WithSparingExplanations(), clp.WithOutput(&screen), clp.WithErrorOutput(&screen))
	shown := func(commands string) string {
		screen.Reset()
		require.NoError(t, env.Execute(t.Context(), reader.NewSource("typed", commands, 1)))
		return screen.String()
	}
	shown(`(defrule count ?f <- (left ?n&~0) => (retract ?f) (assert (left (- ?n 1))))
		(defrule confirm (left 0) => (assert (sure)))`)
	const byRule, excuse = "by defrule confirm", "(set-explain TRUE)"

	// Several commands may add up to more than the record holds.
	shown("(reset) (assert (left 30000)) (run) (retract *) (assert (left 30000)) (run)")
	assert.Contains(t, shown("(why sure 1)"), byRule)

	// The first assertion of the fact must not pass for its only one.
	shown("(reset) (assert (sure) CF 0.1) (assert (left 60000)) (run)")
	answer := shown("(why sure)")
	assert.Contains(t, answer, "not on record")
	assert.Contains(t, answer, excuse)
	shown("(assert (later))")
	assert.NotContains(t, shown("(why later)"), "record")

	shown("(reset) (assert (left 3)) (run)")
	assert.NotContains(t, shown("(why sure)"), "record")

	shown(excuse + "(reset) (assert (left 60000)) (run)")
	answer = shown("(why sure 1)")
	assert.Contains(t, answer, byRule)
	assert.NotContains(t, answer, excuse)
}

func TestFollowRuns(t *testing.T) {
	env := clp.New()
	progress := env.FollowRuns()
	var fired int64
	var last string
	look := func(context.Context, []clp.Value) (clp.Value, error) {
		fired, last = progress()
		return clp.Value{}, nil
	}
	require.NoError(t, env.DefineFunction(clp.Function{Name: "look", Body: look}))
	mustEval(t, env, `
		(deftemplate wind 0 9 ((calm (0 1) (9 0))))
		(deftemplate sail 0 1 ((full (0 0) (1 1))))
		(defrule hoist (wind calm) (mast ?) => (assert (sail full)))
		(defrule report (declare (salience -1)) (sail ?) => (look))
		(assert (wind calm) (mast 1) (mast 2) (mast 3))
		(run)`)
	assert.Equal(t, int64(3), fired)
	assert.Equal(t, "hoist", last)
	fired, _ = progress()
	assert.Zero(t, fired)
}
