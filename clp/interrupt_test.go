package clp_test

import (
	"context"
	"fmt"
	"io"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// A case that cannot be interrupted never ends, and so fails by the deadline of go test.
func TestCancellationStopsWhateverRuns(t *testing.T) {
	const numbers = "(loop-for-count (?n 300) (assert (n ?n)))"
	for name, c := range map[string]struct{ setUp, endless string }{
		"while":     {"", "(while TRUE do)"},
		"count":     {"", "(loop-for-count 9000000000000000000 do)"},
		"calls":     {"(deffunction f (?n) (if (> ?n 0) then (f (- ?n 1)) (f (- ?n 1))))", "(f 90)"},
		"firings":   {"(defrule r ?f <- (a) => (retract ?f) (assert (a)))", "(assert (a)) (run)"},
		"idle run":  {"", "(run -2)"},
		"query":     {numbers, "(any-factp ((?a n) (?b n) (?c n) (?d n) (?e n) (?f n)) FALSE)"},
		"join":      {numbers + "(defrule r (go) (n ?) (n ?) (n ?) (n ?) (n ?) (never) =>)", "(assert (go)) (run)"},
		"late rule": {numbers, "(defrule r (n ?) (n ?) (n ?) (n ?) (n ?) (never) =>)"},
		"test":      {"(defrule r (a ?x&:(while TRUE do)) =>)", "(assert (a 1))"},
		"splits": {
			"(bind ?m (create$)) (loop-for-count 300 (bind ?m ?m 1)) (defrule r (a $? $? $? $? $? $? $? 2) =>)",
			"(assert (a ?m))",
		},
		"read":        {"", "(read)"},
		"router read": {"", "(readline silence)"},
	} {
		t.Run(name, func(t *testing.T) {
			silence, end := io.Pipe()
			defer end.Close()
			env := clp.New(clp.WithInput(clp.Lines(silence)))
			env.DefineRouter("silence", nil, silence)
			evaluate(t, env, c.setUp)

			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
			defer cancel()
			_, err := env.Eval(ctx, c.endless)
			require.ErrorIs(t, err, context.DeadlineExceeded)
			assert.Equal(t, "2", evaluate(t, env, "(clear) (+ 1 1)"))
		})
	}
}

func TestMatchingCutShortIsFinishedLater(t *testing.T) {
	const n = 6
	for cutAt := 1; cutAt < n*n; cutAt += 5 {
		t.Run(fmt.Sprint(cutAt), func(t *testing.T) {
			env, tests := clp.New(), 0
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			define(t, env, "count", func(ctx context.Context) error {
				tests++
				if tests != cutAt {
					return nil
				}
				cancel()
				_, err := env.Eval(ctx, "(while TRUE do)")
				return err
			})
			evaluate(t, env, "(defrule r (go) (n ?a) (n ?b) (test (count)) (n ?) (not (skip ?a)) =>)")
			evaluate(t, env, fmt.Sprintf("(loop-for-count (?n %d) (assert (n ?n)))", n))

			_, err := env.Eval(ctx, "(assert (go))")
			require.ErrorIs(t, err, context.Canceled)
			evaluate(t, env, "(assert (skip 2) (n 7)) (retract 1)")
			fired, err := env.Run(t.Context(), clp.NoLimit)
			require.NoError(t, err)
			assert.Equal(t, (n-1)*n*n, fired)
		})
	}
}

func TestActivationFiresOnceThoughTheRestOfItsBatchIsCutShort(t *testing.T) {
	const n = 20
	limits := clp.DefaultLimits()
	limits.Matches = 200
	env := build(t, "(defrule r (go) (n ?a) (m ?b) => (assert (seen ?a ?b)))", clp.WithLimits(limits))
	evaluate(t, env, fmt.Sprintf("(loop-for-count (?n %d) (assert (n ?n) (m ?n))) (assert (go))", n))
	fired, err := env.Run(t.Context(), clp.NoLimit)
	require.ErrorContains(t, err, limitID)
	require.Equal(t, 1, fired)

	evaluate(t, env, "(do-for-all-facts ((?f n)) (< (nth$ 1 ?f:implied) 20) (retract ?f))")
	fired, err = env.Run(t.Context(), clp.NoLimit)
	require.NoError(t, err)
	assert.Equal(t, n-1, fired)
}

// The interrupt is noticed at any point of the cycle, and mostly between two firings.
func TestAnInterruptNamesTheRuleThatFiredLast(t *testing.T) {
	for name, setUp := range map[string]string{
		"plain":       "",
		"every cycle": "(set-salience-evaluation every-cycle)",
	} {
		t.Run(name, func(t *testing.T) {
			env := clp.New()
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			evaluate(t, env, setUp+"(defrule spin (logical (not (guard))) => (assert (guard)))")
			env.OnFiring(0, func(clp.Firing) error {
				cancel()
				return nil
			})
			_, err := env.Run(ctx, clp.NoLimit)
			require.ErrorIs(t, err, context.Canceled)
			assert.Contains(t, faultIn(t, err).Report(), "defrule spin")
		})
	}
}
