package rete_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/generate"
)

// A trial is an environment that remembers what it has evaluated, to show with a failure.
type trial struct {
	*testing.T
	env    *clp.Environment
	script strings.Builder
}

func newTrial(t *testing.T, dialect clp.Dialect) *trial {
	t.Helper()
	tr := &trial{T: t, env: clp.New(clp.WithDialect(dialect))}
	fmt.Fprintln(&tr.script, "; dialect", dialect)
	return tr
}

// dialectOf takes the dialects in turn.
func dialectOf(seed uint64) clp.Dialect {
	return [...]clp.Dialect{clp.Dialect631, clp.Dialect64}[seed%2]
}

func (tr *trial) eval(commands string) {
	tr.script.WriteString(commands + "\n")
	if _, err := tr.env.Eval(tr.Context(), commands); err != nil {
		require.NoError(tr, err, tr.script.String())
	}
}

func (tr *trial) world() generate.World {
	world := make(generate.World)
	add := func(address clp.Value, relation string, x, y clp.Value) {
		world[labelOf(address)] = generate.Entity{Relation: relation, Fields: [2]int{int(x.Int()), int(y.Int())}}
	}
	for f := range tr.env.Facts() {
		if v := f.Values(); len(v) > 0 {
			add(f.Address(), f.Template(), v[0], v[1])
		}
	}
	for i := range tr.env.InstancesOf(generate.Class) {
		add(i.Address(), generate.Class, i.Slot("x"), i.Slot("y"))
	}
	return world
}

func labelOf(address clp.Value) string { return strings.Trim(address.String(), "<>") }

// agenda lists the activations as [generate.World.Activations] does.
func (tr *trial) agenda() []string {
	activations, err := tr.env.Agenda(tr.Context())
	require.NoError(tr, err)
	var all []string
	for _, a := range activations {
		var basis []string
		for _, address := range a.Matched {
			if kind := address.Kind(); kind == clp.KindFactAddress || kind == clp.KindInstanceAddress {
				basis = append(basis, labelOf(address))
			}
		}
		all = append(all, fmt.Sprint(a.Rule, " ", basis))
	}
	return all
}

// Rules come and go among the entities, so this also shows that a rule added late
// matches as one defined early.
func TestAgendaHoldsWhatANaiveMatcherFinds(t *testing.T) {
	const programs = 800
	compared := 0
	for seed := range uint64(programs) {
		tr, g := newTrial(t, dialectOf(seed)), generate.New(seed, seed%4 > 1)
		tr.eval(g.Start())
		var defined []generate.Rule
		for step := range 40 {
			switch {
			case step == 3:
				tr.eval(g.Populate())
			case len(defined) < 6 && g.IntN(3) == 0:
				defined = append(defined, g.Rule())
				tr.eval(defined[len(defined)-1].String())
			case len(defined) > 2 && g.IntN(12) == 0:
				i := g.IntN(len(defined))
				tr.eval("(undefrule " + defined[i].Name + ")")
				defined = slices.Delete(defined, i, i+1)
			case g.IntN(20) == 0:
				tr.eval("(reset)")
			default:
				tr.eval(g.Change())
			}
			// A look at the agenda ends what has been put off, so it is not taken at every step.
			if g.IntN(5) > 0 {
				continue
			}
			want, got := tr.world().Activations(defined), tr.agenda()
			slices.Sort(want)
			slices.Sort(got)
			if !slices.Equal(want, got) {
				require.Equal(t, want, got, "seed %d\n%s", seed, &tr.script)
			}
			compared += len(want)
		}
	}
	require.Greater(t, compared, 10*programs, "the programs should match something")
}

// A fact that is modified in place keeps its index, but becomes the most recent.
func TestLateRulesSeeModifiedFactsOnceAndByIndex(t *testing.T) {
	tr := newTrial(t, clp.Dialect64)
	tr.eval("(deftemplate item (slot a) (slot b) (slot c)) (deftemplate other)")
	tr.eval("(assert (item (a 1) (b 0)) (item (a 1) (b 1)) (other) (item (a 0) (b 1)) (item (a 0) (b 0)))")
	tr.eval("(modify 1 (c changed))")
	want := []string{"r [Fact-4]", "r [Fact-3]", "r [Fact-2]", "r [Fact-2]", "r [Fact-1]"}
	for n := range 5 {
		tr.eval("(undefrule *) (defrule r (or (item (a 1)) (item (b 1)) (other)) =>)")
		require.Equal(t, want, tr.agenda(), n)
	}
}

// values is how many a field has in the test of logical support.
const values = 4

func TestFactsLastAsLongAsTheirSupport(t *testing.T) {
	for seed := range uint64(40) {
		tr, draw := newTrial(t, dialectOf(seed)), rand.New(rand.NewPCG(seed, 1))
		tr.eval("(defrule r (logical (a ?x ?y) (b ?y ?)) (c ? ?) => (assert (d ?x 0) (d ?y 0) (d ?x 0))) (assert (c 9 9))")
		for range 150 {
			relation, x := 'a'+draw.IntN(3), draw.IntN(values)
			if relation != 'c' && draw.IntN(2) == 0 {
				tr.eval(fmt.Sprintf("(do-for-fact ((?f %c)) (= (nth$ 1 ?f:implied) %d) (retract ?f))", relation, x))
			} else {
				tr.eval(fmt.Sprintf("(assert (%c %d %d))", relation, x, draw.IntN(values)))
			}
			tr.eval("(run)")
			want, got := supported(tr.world())
			require.Equal(t, want, got, &tr.script)
		}
	}
}

// supported returns the values that the rule above should have concluded, and those that it has.
func supported(world generate.World) (want, got [values]bool) {
	for _, e := range world {
		if e.Relation == "d" {
			got[e.Fields[0]] = true
		}
		for _, other := range world {
			if e.Relation == "a" && other.Relation == "b" && e.Fields[1] == other.Fields[0] {
				want[e.Fields[0]], want[e.Fields[1]] = true, true
			}
		}
	}
	return want, got
}
