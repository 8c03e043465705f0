package evidence_test

import (
	"context"
	"flag"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/clp"
	"fuzzyclips/internal/rules/evidence"
)

// TestMain makes the property tests repeatable. For a longer search, give
// -rapid.seed=0 -rapid.checks=100000.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}

// A trial is a theory in an environment.
type trial struct {
	*rapid.T
	*theory
	env     *clp.Environment
	program string
}

func startTrial(t *rapid.T, logical bool) *trial {
	t.Cleanup(evidence.SweepFrom(rapid.SampledFrom([]int{1, 20, 50, 1000}).Draw(t, "first sweep")))
	th := drawTheory(t, logical)
	dialect := rapid.SampledFrom([]clp.Dialect{clp.Dialect631, clp.Dialect64}).Draw(t, "dialect")
	env := clp.New(clp.WithDialect(dialect), clp.AllowFiles(), clp.WithDiagnostics(func(d *clp.Error) { t.Error(d) }))
	tr := &trial{t, th, env, th.text(t)}
	require.NoError(t, env.Build(t.Context(), tr.program))
	tr.do("(set-cf-model %s) (set-threshold %g)", th.model, th.threshold)
	tr.do("(set-strategy %s)", rapid.SampledFrom([]string{"depth", "breadth", "lex", "random"}).Draw(t, "strategy"))
	// Watching makes every change be computed at once.
	tr.do("(%s facts) (reset) (run)", rapid.SampledFrom([]string{"unwatch", "unwatch", "watch"}).Draw(t, "watch"))
	return tr
}

func (tr *trial) do(format string, args ...any) {
	commands := fmt.Sprintf(format, args...)
	tr.program += "\n" + commands
	_, err := tr.env.Eval(context.Background(), commands)
	require.NoError(tr, err, tr.program)
}

// check compares some of the facts, so that the others stay stale, or else all.
func (tr *trial) check(all bool) {
	for fact, want := range tr.evaluate() {
		if !all && rapid.Bool().Draw(tr.T, "skip") {
			continue
		}
		got := 0.0
		for f := range tr.env.FactsOf(fmt.Sprint("p", fact)) {
			got = f.Certainty()
		}
		require.InDelta(tr, want, got, 1e-12, "p%d in\n%s", fact, tr.program)
	}
}

func (tr *trial) give(last int) {
	g := given{rapid.IntRange(0, last).Draw(tr.T, "given"), drawFactor(tr.T)}
	tr.givens = append(tr.givens, g)
	tr.do("(assert %s CF %g) (run)", tr.fact(g.fact), g.factor)
}

func TestCertaintiesAreThoseOfDirectEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := startTrial(t, false)
		for range 3 {
			tr.check(false)
			tr.give(factCount - 1)
		}
		for i, r := range tr.rules {
			if r.detour == "" {
				tr.do("(refresh r%d) (run)", i)
			}
		}
		tr.check(true)
	})
}

func TestEvidenceThatLosesItsSupportIsWithdrawn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := startTrial(t, true)
		for range 5 {
			tr.check(false)
			if rapid.Bool().Draw(t, "asserts") {
				tr.give(inputCount - 1)
				continue
			}
			fact := rapid.IntRange(0, inputCount-1).Draw(t, "retracted")
			tr.givens = slices.DeleteFunc(tr.givens, func(g given) bool { return g.fact == fact })
			for f := range tr.env.FactsOf(fmt.Sprint("p", fact)) {
				tr.do("(retract %d) (run)", f.Index())
			}
		}
		tr.check(true)
	})
}

func TestLoadedFactsDoNotCountTwice(t *testing.T) {
	t.Chdir(t.TempDir())
	rapid.Check(t, func(t *rapid.T) {
		tr := startTrial(t, false)
		// Until all its rules have fired again, a loaded circle can be too certain, and so pass a threshold.
		if tr.hasCircles && tr.threshold > 0 && tr.model == "mycin" {
			return
		}
		// The facts on a detour would be loaded and then be made again, as other facts.
		tr.do("(do-for-all-facts ((?s step)) TRUE (retract ?s))")
		binary := rapid.SampledFrom([]string{"", "b"}).Draw(t, "format")
		tr.do(`(%ssave-facts "facts") (reset) (%[1]sload-facts "facts") (run)`, binary)
		tr.check(true)
	})
}
