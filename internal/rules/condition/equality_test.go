package condition_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/internal/inspect/access"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// joins holds ways to give each (item (a ?x)) one partner. SEEN marks an expression that
// the test of the join computes for each pair that it tries.
var joins = map[string]string{
	"eq in a test":         "(part (a ?y)) (test (eq (SEEN ?x) ?y))",
	"= in a predicate":     "(part (a ?y&:(= ?y (SEEN ?x))))",
	"a result":             "(part (a =(+ (SEEN ?x) 1)))",
	"both sides computed":  "(part (a ?y)) (test (= (* 2 (SEEN ?y)) (/ (* ?x 4) 2)))",
	"under not":            "(not (part (a ?y&:(eq (SEEN ?y) ?x))))",
	"under exists":         "(exists (part (a ?y)) (test (= (SEEN ?y) ?x)))",
	"under forall":         "(forall (part (a ?y)) (test (neq (SEEN ?y) ?x)))",
	"in a group":           "(not (and (part (a ?y)) (test (eq (SEEN ?y) ?x)) (item (a ?y))))",
	"first in an and":      "(part (a ?y)) (test (and (= (SEEN ?x) ?y) (> (+ ?x ?y) 0)))",
	"behind other tests":   "(part (a ?y)) (test (numberp (SEEN ?y))) (test (>= ?x ?y)) (test (= ?x ?y))",
	"a later variable":     "(part (b ?b&:(neq ?b (SEEN ?x))) (a ?y&?x))",
	"beside a poor key":    "(part (b ?k) (a ?y&:(= ?y (SEEN ?x))))",
	"str-compare":          "(part (a ?y)) (test (= (str-compare (str-cat (SEEN ?x)) (sym-cat ?y)) 0))",
	"an instance":          "(object (is-a PART) (a ?y&:(= (SEEN ?y) ?x)))",
	"the match of a field": "(list $? ?y&:(eq (SEEN ?y) ?x) $?)",
}

func defineJoin(tb testing.TB, env *clp.Environment, conditions string) {
	tb.Helper()
	require.NoError(tb, env.Build(tb.Context(), `
		(deftemplate item (slot a) (slot b)) (deftemplate part (slot a) (slot b))
		(defclass PART (is-a USER) (slot a))
		(defrule r (item (a ?x) (b ?k)) `+conditions+` =>)`))
}

func fill(tb testing.TB, env *clp.Environment, size int) {
	tb.Helper()
	_, err := env.Eval(tb.Context(), fmt.Sprintf(`(loop-for-count (?i %d)
		(assert (item (a ?i)) (part (a ?i)) (list ?i)) (make-instance of PART (a ?i)))`, size))
	require.NoError(tb, err)
}

// calls returns how often SEEN is called, if it says that it has those effects.
func calls(t *testing.T, conditions string, effects eval.Effects, size int) (count int) {
	t.Helper()
	env := clp.New()
	access.Of(env).Rules().Conditions.Machine.Functions.Add("Tests", []eval.Function{{
		Name: "SEEN", Effects: effects, Params: eval.Params(eval.Arg("x", value.Anything)), Result: value.Anything,
		Body: func(c eval.Call) (value.Value, error) {
			count++
			return c.Args[0], nil
		},
	}})
	defineJoin(t, env, conditions)
	fill(t, env, size)
	return count
}

func TestEveryWayToWriteAnEqualityIsHashed(t *testing.T) {
	const size = 300
	for name, conditions := range joins {
		assert.Less(t, calls(t, conditions, eval.Pure, size), 12*size, name)
		assert.Greater(t, calls(t, conditions, eval.Reads, size), size*size/3, name)
	}
}

func TestNoCallWithAnEffectIsSkipped(t *testing.T) {
	const size = 100
	for _, conditions := range []string{
		"(part (a ?y)) (test (SEEN ?x)) (test (eq ?x ?y))",
		"(part (a ?y)) (test (eq ?x (SEEN ?y)))",
		"(part (a ?y&:(eq (SEEN ?y) ?k)|~?k)) (test (eq ?x ?y))",
	} {
		assert.Equal(t, size*size, calls(t, conditions, eval.Prints, size), conditions)
	}
}

func BenchmarkJoinByEquality(b *testing.B) {
	for name, conditions := range joins {
		for _, size := range []int{1000, 10000} {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				for b.Loop() {
					env := clp.New()
					defineJoin(b, env, strings.ReplaceAll(conditions, "SEEN", "abs"))
					fill(b, env, size)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/item")
			})
		}
	}
}
