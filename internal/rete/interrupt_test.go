package rete_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// cutShort evaluates a change to the facts, and interrupts it at the nth call of
// the function probe, which otherwise gives its argument. It reports whether there
// were that many calls.
func cutShort(t *testing.T, program, change string, n int) (tr *trial, wasCut bool) {
	t.Helper()
	tr = newTrial(t, clp.Dialect631)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := n // Those of the program do not count.
	probe := func(_ context.Context, args []clp.Value) (clp.Value, error) {
		calls++
		if calls != n {
			return args[0], nil
		}
		cancel()
		// The machine hears of that from another goroutine, so wait until it stops a loop.
		return tr.env.Eval(ctx, "(while TRUE)")
	}
	require.NoError(t, tr.env.DefineFunction(clp.Function{Name: "probe", Params: []clp.Param{{Name: "result"}}, Body: probe}))
	tr.eval(program)
	calls = 0
	_, err := tr.env.Eval(ctx, change)
	require.Equal(t, calls >= n, err != nil, "%v", err)
	return tr, err != nil
}

func TestEveryKindOfWorkIsResumedAfterAnInterrupt(t *testing.T) {
	const numbers = "(assert (n 1) (n 2) (n 3))"
	for name, c := range map[string]struct{ conditions, facts, change string }{
		"positive":       {"(go ?g) (n ?n&:(probe (>= ?n ?g)))", numbers, "(assert (go 2))"},
		"negative":       {"(go ?g) (not (n ?n&:(probe (> ?n ?g))))", numbers, "(assert (go 3))"},
		"blocked":        {"(n ?n) (not (go ?g&:(probe (> ?n ?g))))", numbers, "(assert (go 1))"},
		"released":       {"(n ?n) (not (go ?g&:(probe (> ?n ?g))))", "(assert (go 0) (go 2))" + numbers, "(retract 1)"},
		"exists":         {"(go ?g) (exists (n ?n&:(probe (> ?n ?g))))", numbers, "(assert (go 2))"},
		"after a not":    {"(go) (n ?n) (not (stop)) (test (probe (> ?n 1)))", numbers, "(assert (go))"},
		"test in group":  {"(go) (n ?n) (not (and (test (probe (> ?n 1))) (n 1)))", numbers, "(assert (go))"},
		"field":          {"(or (go ?g&:(probe (> ?g 0))) (go ?g&:(probe (> ?g 1))))", "", "(assert (go 2))"},
		"splits of list": {"(go $? ?g&:(probe (> ?g 1)) $?)", "", "(assert (go 1 2 3 4))"},
	} {
		t.Run(name, func(t *testing.T) {
			program := "(defrule r " + c.conditions + " =>)" + c.facts
			const never = 1000
			whole, _ := cutShort(t, program, c.change, never)
			want := whole.agenda()
			require.NotEmpty(t, want)
			for n := 1; ; n++ {
				cut, wasCut := cutShort(t, program, c.change, n)
				if !wasCut {
					require.Greater(t, n, 2, "the change should run the test more than once")
					break
				}
				require.ElementsMatch(t, want, cut.agenda(), "interrupted at call %d", n)
			}
		})
	}
}

func TestWorkIsNotResumedForAFactThatHasGone(t *testing.T) {
	tr, wasCut := cutShort(t, "(defrule r (go ?g&:(probe TRUE)) =>)", "(assert (go 1))", 1)
	require.True(t, wasCut)
	tr.eval("(retract 1)")
	require.Empty(t, tr.agenda())
}
