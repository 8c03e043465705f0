package rule_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// A writer makes a random program in stages: the rules of each read the fuzzy
// templates before it, and mostly do nothing but conclude its own.
type writer struct {
	*rand.Rand
	strings.Builder
}

const stages = 3

func (w *writer) oneOf(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *writer) line(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

func (w *writer) construct(format string, args ...any) {
	w.line("(build %q)", fmt.Sprintf(format, args...))
}

func (w *writer) fact(stage int) string {
	return fmt.Sprintf("(%s%d %s%s)", w.oneOf("a", "b"), stage, w.oneOf("", "", "", "very ", "not "), w.oneOf("low", "mid", "high"))
}

func (w *writer) condition(stage int) string {
	earlier := func() string { return w.fact(w.IntN(stage)) }
	switch w.IntN(24) {
	case 0:
		return "(not " + earlier() + ")"
	case 1:
		return "(exists " + earlier() + ")"
	case 2:
		return "(not (and " + earlier() + " (not " + earlier() + ")))"
	case 3:
		return "(fuzzy-or " + earlier() + " " + earlier() + ")"
	case 4:
		return earlier() + " (test (progn (printout t tested crlf) TRUE))"
	}
	return earlier()
}

func (w *writer) rule(name string, stage int) {
	first := w.condition(stage)
	if w.IntN(30) == 0 {
		first = "(logical " + first + ")"
	}
	actions := "(assert " + w.fact(stage) + w.oneOf("", "", " CF 0.7", " "+w.fact(stage)) + ")"
	if w.IntN(8) == 0 {
		actions = "(printout t " + name + " crlf) (facts)"
	}
	salience := -10 * stage
	if w.IntN(16) == 0 {
		salience += 10
	}
	w.construct("(defrule %s (declare (salience %d) (CF %s) (weight %s)) %s %s => %s)",
		name, salience, w.oneOf("1", "0.9", "0.5"), w.oneOf("1", "1", "0.5"), first, w.oneOf("", w.condition(stage)), actions)
}

func randomController(seed uint64) string {
	w := writer{Rand: rand.New(rand.NewPCG(seed, 0))}
	w.line("(set-fuzzy-display-precision 16) (set-strategy %s)", w.oneOf("depth", "depth", "breadth", "lex", "mea", "complexity"))
	w.line("(set-fuzzy-inference-type %s) (set-threshold %s)", w.oneOf("max-min", "max-prod"), w.oneOf("0", "0", "0.6"))
	for stage := range stages + 1 {
		for _, name := range []string{"a", "b"} {
			w.construct("(deftemplate %s%d 0 10 %s ((low (0 1) (7 0)) (mid (pi 4 5)) (high (s 3 9))))", name, stage, w.oneOf("", "", "(declare (aggregation sum))"))
		}
	}
	for stage := 1; stage <= stages; stage++ {
		for i := range 5 {
			w.rule(fmt.Sprintf("r%d-%d", stage, i), stage)
		}
	}
	for range 3 {
		w.line("(foreach ?input (create$ a0 b0) (if (fact-existp ?input) then (retract ?input))) %s", w.oneOf("", "", "(reset)", "(set-alpha-value 0.3)", "(undefrule r2-1)"))
		w.line("(fuzzify a0 %.1f) (fuzzify b0 %.1f 1)", 10*w.Float64(), 10*w.Float64())
		w.line("(run %d) (agenda) (facts) (run) (facts)", w.IntN(6))
		w.line("(foreach ?f (get-fact-list) (printout t (timetag ?f) crlf))")
	}
	return "(progn " + w.String() + ")"
}

// requireSameWithoutBursts runs a program twice, once with a hook that hears
// each firing and so keeps bursts from forming.
func requireSameWithoutBursts(t *testing.T, seed uint64, constructs, program string) {
	t.Helper()
	var outputs [2]strings.Builder
	for i := range outputs {
		env := clp.New(clp.WithOutput(&outputs[i]))
		if i == 0 {
			env.OnFiring(0, func(clp.Firing) error { return nil })
		}
		require.NoError(t, env.Build(t.Context(), constructs))
		_, err := env.Eval(t.Context(), program)
		fmt.Fprint(&outputs[i], err)
	}
	require.Contains(t, outputs[0].String(), "f-1", "seed %d", seed)
	require.Equal(t, outputs[0].String(), outputs[1].String(), "seed %d: %s", seed, program)
}

func TestBurstsCannotBeToldFromSingleFirings(t *testing.T) {
	for seed := range uint64(400) {
		requireSameWithoutBursts(t, seed, "", randomController(seed))
	}
}

func TestBurstAllocatesForItsOutputAndNotForEachRule(t *testing.T) {
	const rules = 100
	w := writer{}
	w.construct("(deftemplate in 0 1 ((on (0 0) (1 1))))")
	w.construct("(deftemplate out 0 1 ((on (0 0) (1 1))))")
	for i := range rules {
		w.construct("(defrule r%d (in on) => (assert (out on)))", i)
	}
	env := clp.New()
	_, err := env.Eval(t.Context(), "(progn "+w.String()+")")
	require.NoError(t, err)
	require.Less(t, testing.AllocsPerRun(100, func() {
		_, err := env.Infer(t.Context(), clp.Input("in", 0.5))
		require.NoError(t, err)
	}), float64(rules/2))
}
