package rete_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

const programs = 600

// A world is an environment that does what a seed says.
type world struct {
	*testing.T
	*generator
	env *clp.Environment
	// script is all that has been evaluated, to show with a failure.
	script strings.Builder
}

// newWorld takes the dialects in turn, so that each program is tried in both.
func newWorld(t *testing.T, seed uint64, options ...clp.Option) *world {
	t.Helper()
	dialect := [...]clp.Dialect{clp.Dialect631, clp.Dialect64}[seed%2]
	w := &world{T: t, generator: newGenerator(seed / 2), env: clp.New(append(options, clp.WithDialect(dialect))...)}
	w.eval("; dialect %s\n(deftemplate %s (slot x) (slot y))", dialect, slotted)
	return w
}

func (w *world) eval(format string, args ...any) {
	commands := fmt.Sprintf(format, args...)
	w.script.WriteString(commands + "\n")
	_, err := w.env.Eval(w.Context(), commands)
	require.NoError(w, err, w.script.String())
}

func (w *world) populate() {
	for range 10 + w.IntN(25) {
		w.eval("(assert %s)", w.fact())
	}
}

func (w *world) change() {
	switch w.IntN(7) {
	case 0, 1:
		w.eval("(do-for-all-facts ((?f phase)) TRUE (retract ?f)) (assert (phase %d 0))", w.IntN(phases))
	case 2:
		all := slices.Collect(w.env.Facts())
		if len(all) > 0 {
			w.eval("(retract %d)", all[w.IntN(len(all))].Index())
		}
	case 3:
		if all := slices.Collect(w.env.FactsOf(slotted)); len(all) > 0 {
			w.eval("(modify %d (x %d))", all[w.IntN(len(all))].Index(), w.IntN(values))
		}
	default:
		w.eval("(assert %s)", w.fact())
	}
}

func (w *world) facts() naive {
	all := make(naive)
	for f := range w.env.Facts() {
		if v := f.Values(); len(v) > 0 {
			all[f.Index()] = fact{f.Template(), [2]int{int(v[0].Int()), int(v[1].Int())}}
		}
	}
	return all
}

func (w *world) agenda() []string {
	activations, err := w.env.Agenda(w.Context())
	require.NoError(w, err)
	var all []string
	for _, a := range activations {
		basis := make([]string, len(a.Matched))
		for i, address := range a.Matched {
			if basis[i] = "*"; address.Kind() == clp.KindFactAddress {
				f, _ := address.Fact()
				basis[i] = fmt.Sprint(f.Index())
			}
		}
		all = append(all, fmt.Sprint(a.Rule, " ", basis))
	}
	return all
}

func tally(list []string) map[string]int {
	counts := make(map[string]int)
	for _, item := range list {
		counts[item]++
	}
	return counts
}

// Rules come and go among the facts, so this also shows that a rule added late
// matches as one defined early.
func TestAgendaHoldsWhatANaiveMatcherFinds(t *testing.T) {
	compared := 0
	for seed := range uint64(programs) {
		w := newWorld(t, seed)
		w.eval("(assert (phase 0 0))")
		waiting, defined := w.rules(), []rule(nil)
		for step := range 40 {
			switch {
			case len(waiting) > 0 && w.IntN(3) == 0:
				w.eval("%s", waiting[0])
				defined, waiting = append(defined, waiting[0]), waiting[1:]
			case step == 3:
				w.populate()
			case len(defined) > 2 && w.IntN(20) == 0:
				w.eval("(undefrule %s)", defined[0].name)
				defined = defined[1:]
			default:
				w.change()
			}
			if step%8 == 7 {
				want := w.facts().activations(defined)
				require.Equal(t, tally(want), tally(w.agenda()), w.script.String())
				compared += len(want)
			}
		}
	}
	require.Greater(t, compared, 10*programs, "the programs should match something")
}

// Rules that are defined one after another look their facts up by constants. An
// assertion in between makes each go through all the facts instead.
func TestLookingFactsUpKeepsTheOrderOfActivations(t *testing.T) {
	compared := 0
	for seed := range uint64(programs / 5) {
		var agendas [2][]string
		for i, between := range []string{"", "(retract (assert (unrelated)))"} {
			w := newWorld(t, seed)
			w.populate()
			for n := range 20 {
				r := rule{name: fmt.Sprint("r", n), conditions: []condition{w.selective(), w.selective()}}
				w.eval("%s %s", r, between)
			}
			agendas[i] = w.agenda()
		}
		require.Equal(t, agendas[0], agendas[1], seed)
		compared += len(agendas[0])
	}
	require.Greater(t, compared, programs)
}

// A fact that is modified in place keeps its index, but becomes the most recent.
func TestLateRulesSeeModifiedFactsOnceAndByIndex(t *testing.T) {
	w := newWorld(t, 1) // An odd seed gives the dialect of 6.4.
	w.eval("(deftemplate item (slot a) (slot b) (slot c)) (deftemplate other)")
	w.eval("(assert (item (a 1) (b 0)) (item (a 1) (b 1)) (other) (item (a 0) (b 1)) (item (a 0) (b 0)))")
	w.eval("(modify 1 (c changed))")
	for n := range 5 {
		w.eval("(undefrule *) (defrule r (or (item (a 1)) (item (b 1)) (other)) =>)")
		require.Equal(t, []string{"r [4]", "r [3]", "r [2]", "r [2]", "r [1]"}, w.agenda(), n)
	}
}

// selective returns a pattern with one or two constants.
func (w *world) selective() condition {
	c := condition{relation: w.relation()}
	for range 2 {
		c.fields[w.IntN(2)] = field{isConstant, w.IntN(values)}
	}
	return c
}

func TestFactsLastAsLongAsTheirSupport(t *testing.T) {
	for seed := range uint64(programs / 10) {
		w := newWorld(t, seed)
		w.eval("(defrule r (logical (a ?x ?y) (b ?y ?)) (c) => (assert (d ?x 0) (d ?y 0) (d ?x 0))) (assert (c (x 9) (y 9)))")
		for range 150 {
			if f := w.fact(); f.relation != "c" && w.IntN(2) == 0 {
				w.eval("(do-for-fact ((?f %s)) (= (nth$ 1 ?f:implied) %d) (retract ?f))", f.relation, f.fields[0])
			} else {
				w.eval("(assert %s)", f)
			}
			w.eval("(run)")
			want, got := w.facts().supported()
			require.Equal(t, want, got, w.script.String())
		}
	}
}

// supported returns the values that the rule above should have concluded, and those that it has.
func (n naive) supported() (want, got [values]bool) {
	for _, f := range n {
		if f.relation == "d" {
			got[f.fields[0]] = true
		}
		for _, other := range n {
			if f.relation == "a" && other.relation == "b" && f.fields[1] == other.fields[0] {
				want[f.fields[0]], want[f.fields[1]] = true, true
			}
		}
	}
	return want, got
}

// Watching activations makes the network do all its matching at once.
func TestPuttingMatchingOffKeepsTheFiringOrder(t *testing.T) {
	history := func(seed uint64, watch string) (string, string) {
		var out, kept strings.Builder
		w := newWorld(t, seed, clp.WithOutput(&out))
		w.eval("(watch rules) (%s activations) (assert (phase 0 0))", watch)
		for _, r := range w.rules() {
			w.eval("%s", r)
		}
		w.populate()
		for range 30 {
			switch w.change(); w.IntN(30) {
			case 0:
				w.eval("(set-strategy breadth) (run 2) (set-strategy depth)")
			case 1:
				w.eval("(agenda)")
			default:
				w.eval("(run %d)", w.IntN(5))
			}
		}
		w.eval("(agenda)")
		for line := range strings.Lines(out.String()) {
			if !strings.Contains(line, "Activation") {
				kept.WriteString(line)
			}
		}
		return kept.String(), w.script.String()
	}
	for seed := range uint64(programs) {
		eager, _ := history(seed, "watch")
		lazy, script := history(seed, "unwatch")
		require.Equal(t, eager, lazy, script)
	}
}
