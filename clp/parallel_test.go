package clp_test

import (
	"context"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// These tests are for the race detector too.

func TestEnvironmentsShareNothing(t *testing.T) {
	for i := range 4 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			env := build(t, cooling+`
				(defclass cell (is-a USER) (slot n))
				(defrule pair (n ?a) (n ?b&~?a) (object (is-a cell) (n ?a)) =>)`)
			count := 40 + i
			evaluate(t, env, fmt.Sprintf("(loop-for-count (?n %d) (assert (n ?n)) (make-instance of cell (n ?n)))", count))
			require.NoError(t, env.SetInput(t.Context(), "heat", 40))
			fired, err := env.Run(t.Context(), clp.NoLimit)
			require.NoError(t, err)
			assert.Equal(t, count*(count-1)+1, fired)
			assert.Equal(t, fmt.Sprint("gen", count+1), evaluate(t, env, "(gensym)"))
		})
	}
}

func TestContinuousRunTakesFactsFromManyGoroutines(t *testing.T) {
	const posters, each = 4, 200
	env := build(t, "(defglobal ?*sum* = 0) (defrule add ?f <- (n ?n) => (retract ?f) (bind ?*sum* (+ ?*sum* ?n)))")
	ctx, cancel := context.WithCancel(t.Context())
	var posting sync.WaitGroup
	for range posters {
		posting.Go(func() {
			for range each {
				assert.NoError(t, env.Post(ctx, func() error {
					_, err := env.Assert(ctx, clp.Ordered("n", clp.Int(1)))
					return err
				}))
			}
		})
	}
	go func() {
		posting.Wait()
		assert.NoError(t, env.Post(t.Context(), func() error {
			cancel()
			return nil
		}))
	}()
	_, err := env.Eval(ctx, "(run -2)")
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, fmt.Sprint(posters*each), evaluate(t, env, "?*sum*"))
}
