package rule_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// The random controllers of package generate show, in the tests of clp, that bursts change no output.

func TestBurstAllocatesForItsOutputAndNotForEachRule(t *testing.T) {
	const rules = 100
	program := "(deftemplate in 0 1 ((on (0 0) (1 1)))) (deftemplate out 0 1 ((on (0 0) (1 1))))"
	for i := range rules {
		program += fmt.Sprintf("(defrule r%d (in on) => (assert (out on)))", i)
	}
	env := clp.New()
	require.NoError(t, env.Build(t.Context(), program))
	require.Less(t, testing.AllocsPerRun(100, func() {
		_, err := env.Infer(t.Context(), clp.Input("in", 0.5))
		require.NoError(t, err)
	}), float64(rules/2))
}

// concluders returns a program whose rules all fire in one burst, each for an output of its own.
func concluders(count int) string {
	program := "(deftemplate in 0 1 ((on (0 0) (1 1))))"
	for i := range count {
		program += fmt.Sprintf("(deftemplate out%d 0 1 ((on (0 0) (1 1)))) (defrule r%[1]d (in on) => (assert (out%[1]d on)))", i)
	}
	return program
}

// bothWays runs some commands with bursts, and then with a hook that hears each
// firing and so keeps them from forming. It returns the output and the error of each.
func bothWays(t *testing.T, limits clp.Limits, program, commands string) (bursting, singly string) {
	t.Helper()
	var outputs [2]strings.Builder
	for i := range outputs {
		env := clp.New(clp.WithOutput(&outputs[i]), clp.WithLimits(limits))
		if i == 1 {
			env.OnFiring(0, func(clp.Firing) error { return nil })
		}
		require.NoError(t, env.Build(t.Context(), program))
		_, err := env.Eval(t.Context(), commands)
		if fault, ok := err.(*clp.Error); ok { //nolint:errorlint // Only a lone error is expected.
			fmt.Fprintln(&outputs[i], "stopped:", fault.Message)
		}
		_, err = env.Eval(t.Context(), "(facts) (agenda)")
		require.NoError(t, err)
	}
	return outputs[0].String(), outputs[1].String()
}

func TestABurstStopsAtALimitWhereSingleFiringsDo(t *testing.T) {
	for name, limits := range map[string]clp.Limits{"facts": {Facts: 5}, "firings": {Firings: 3}} {
		bursting, singly := bothWays(t, limits, concluders(8), "(assert (in on)) (run)")
		assert.Contains(t, singly, "limit of", name)
		assert.Equal(t, singly, bursting, name)
	}
}

func TestAnErrorAtTheEndOfABurstNamesTheRuleThatFiredLast(t *testing.T) {
	env := clp.New(clp.WithLimits(clp.Limits{FuzzyPoints: 8}))
	require.NoError(t, env.Build(t.Context(), `
		(deftemplate in 0 1 ((on (0 0) (1 1))))
		(deftemplate out 0 9 ((a (0 0) (1 1) (2 0)) (b (3 0) (4 1) (5 0)) (c (6 0) (7 1) (8 0))))
		(defrule first (in on) => (assert (out a) (out b)))
		(defrule second (in on) => (assert (out c)))`))
	_, err := env.Eval(t.Context(), "(assert (in on)) (run)")
	var fault *clp.Error
	require.ErrorAs(t, err, &fault)
	assert.Contains(t, fault.Message, "limit")
	assert.Contains(t, fault.Report(), "defrule second, which fired last")
}

// A fact that was matched under a lower alpha goes on blocking a negated pattern.
// The first merge frees that, and so activates its rule before any later firing does another.
func TestABurstKeepsTheMomentAtWhichAMergeFreesANegatedPattern(t *testing.T) {
	bursting, singly := bothWays(t, clp.Limits{}, `
		(deftemplate in 0 1 ((on (0 0) (1 1))))
		(deftemplate other 0 1 ((on (0 0) (1 1))))
		(deftemplate out 0 9 ((low (0 1) (5 0)) (faint (0 0.2) (5 0)) (high (6 0) (9 1))))
		(defrule lacking (declare (salience -1)) (not (out low)) =>)
		(defrule using (declare (salience -1)) (other on) =>)
		(defrule first (in on) => (assert (out high)))
		(defrule second (in on) => (assert (other on)))
		(defrule third (in on) => (assert (out high)))`,
		`(assert (out faint) (in on)) (set-alpha-value 0.5) (run 3)`)
	assert.Regexp(t, `using.*\n.*lacking`, singly)
	assert.Equal(t, singly, bursting)
}
