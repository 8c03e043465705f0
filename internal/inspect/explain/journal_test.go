package explain_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// count runs a chain of so many firings, each resting on the one before.
func count(t *testing.T, env *clp.Environment, firings int) clp.Fact {
	t.Helper()
	_, err := env.Eval(t.Context(), fmt.Sprintf("(run %d)", firings))
	require.NoError(t, err)
	return slices.Collect(env.FactsOf("n"))[0]
}

func counter(t *testing.T, options ...clp.Option) *clp.Environment {
	t.Helper()
	env := clp.New(append(options, clp.WithExplanations())...)
	_, err := env.Eval(t.Context(), "(defrule up ?f <- (n ?n) => (retract ?f) (assert (n (+ ?n 1)))) (assert (n 0))")
	require.NoError(t, err)
	return env
}

func TestLongChainIsShownInParts(t *testing.T) {
	var out strings.Builder
	env := counter(t, clp.WithOutput(&out))
	count(t, env, 5000)
	_, err := env.Eval(t.Context(), "(why n) (why 4991 200)")
	require.NoError(t, err)
	assert.Equal(t, 210, strings.Count(out.String(), "by defrule up"))
	assert.Contains(t, out.String(), "(why 4991) goes on from here")
	assert.Contains(t, out.String(), "(why 4791) goes on from here")
}

func TestSharedPremisesAreShownOnce(t *testing.T) {
	var out strings.Builder
	env := clp.New(clp.WithOutput(&out), clp.WithExplanations())
	_, err := env.Eval(t.Context(), `(defrule double (n ?n&:(< ?n 60)) (n ?n) => (assert (n (+ ?n 1))))
		(assert (n 0)) (run) (why 61 100)`)
	require.NoError(t, err)
	assert.Equal(t, 60, strings.Count(out.String(), "by defrule double"))
	assert.Equal(t, 60, strings.Count(out.String(), "see above"))
}

func TestOldestAssertionsMakeRoom(t *testing.T) {
	env := counter(t)
	heapAfter := func(firings int) float64 {
		count(t, env, firings)
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	full := heapAfter(60_000)
	assert.Less(t, heapAfter(120_000), 1.25*full)

	steps, x := 0, env.Why(count(t, env, 0))
	for ; x.Complete; steps++ {
		x = x.Reasons[0].Premises[0].Why()
	}
	assert.Equal(t, 50_000, steps)
	assert.Empty(t, x.Reasons)
}

func TestNothingToExplain(t *testing.T) {
	env := counter(t)
	f := count(t, env, 1)
	assert.Empty(t, env.Why(clp.Fact{}).Reasons)
	assert.Empty(t, clp.Premise{}.Why().Reasons)
	assert.Empty(t, clp.New().Why(f).Reasons, "a fact of another environment")

	premise := env.Why(f).Reasons[0].Premises[0]
	require.NoError(t, env.Reset(t.Context()))
	assert.Empty(t, env.Why(f).Reasons)
	assert.Empty(t, premise.Why().Reasons)
	_, err := env.WhyNot(t.Context(), "down")
	assert.ErrorContains(t, err, "there is no defrule down")
}
