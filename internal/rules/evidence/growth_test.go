package evidence_test

import (
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/certainty"
	"fuzzyclips/clp"
)

// A job is a program whose work grows with ?*n*. It ends with the fact (result).
type job struct {
	name, program string
	// want gives the certainty of the result.
	want func(n float64) float64
}

const items = "(deffunction items () (loop-for-count (?i ?*n*) (assert (item ?i))))"

var jobs = []job{
	{"many rises of a fact with many conclusions", items + `
		(defrule rise (declare (CF 0.0001)) (item ?) => (assert (hub)))
		(defrule use (declare (salience 1)) (hub) (item ?i) => (assert (use ?i)))
		(defrule end (use 1) => (assert (result)))`,
		func(n float64) float64 { return 1 - math.Pow(0.9999, n) }},
	{"many rises at the head of a long chain", items + `
		(defrule rise (declare (CF 0.0001)) (item ?) => (assert (link 0)))
		(defrule next (declare (salience 1)) (link ?i&:(< ?i ?*n*)) => (assert (link (+ ?i 1))))
		(defrule end (link =(+ ?*n* 0)) => (assert (result)))`,
		func(n float64) float64 { return 1 - math.Pow(0.9999, n) }},
	{"many activations that wait through many rises", `
		(deffunction items ()
		  (set-threshold 0.5)
		  (loop-for-count (?i ?*n*) (assert (item ?i)))
		  (assert (hub) CF 0.001)
		  (run)
		  (loop-for-count ?*n* (assert (hub) CF (- 1 (** 0.4 (/ 1 ?*n*))))))
		(defrule use (hub) (item ?i) => (assert (use ?i)))
		(defrule end (use 1) => (assert (result)))`,
		func(float64) float64 { return 1 - 0.999*0.4 }},
	{"a circle that grows at both ends", `
		(deffunction items () (set-threshold 0.1) (assert (link 0) CF 0.7))
		(defrule next (link ?i&:(< ?i ?*n*)) => (assert (link (+ ?i 1))))
		(defrule back (declare (salience 1)) (link ?i&:(> ?i 0)) => (assert (link (- ?i 1))))
		(defrule end (link =(+ ?*n* 0)) => (assert (result)))`,
		func(float64) float64 { return 0.7 }},
	{"a fact that is modified again and again", `
		(deftemplate count (slot i))
		(deffunction items () (assert (trust) CF 0.5))
		(defrule start (trust) => (assert (count (i 0))))
		(defrule next (trust) ?c <- (count (i ?i&:(< ?i ?*n*))) => (modify ?c (i (+ ?i 1))))
		(defrule end (count (i =(+ ?*n* 0))) => (assert (result)))
		(defrule late (declare (salience -1) (CF 0.5)) => (assert (trust)))`,
		func(float64) float64 { return 0.75 }},
	{"a stream of facts that are consumed", `
		(deffunction items () (assert (event 1) CF 0.00001))
		(defrule note ?e <- (event ?i) => (retract ?e) (assert (result)) (if (< ?i ?*n*) then (assert (event (+ ?i 1)))))`,
		func(n float64) float64 { return 1 - math.Pow(0.99999, n) }},
}

func (j job) run(tb testing.TB, n int) *clp.Environment {
	tb.Helper()
	env := clp.New(clp.WithCertaintyModel(certainty.Mycin))
	require.NoError(tb, env.Build(tb.Context(), fmt.Sprintf("(defglobal ?*n* = %d) %s", n, j.program)))
	got, err := env.Eval(tb.Context(), "(reset) (items) (run) (get-cf (nth$ 1 (find-fact ((?r result)) TRUE)))")
	require.NoError(tb, err)
	require.InDelta(tb, j.want(float64(n)), got.Float(), 1e-9)
	return env
}

// These runs are long enough to be swept, and to need more than one row in a tally.
func TestLongRunsGiveTheRightCertainty(t *testing.T) {
	for _, j := range jobs {
		t.Run(j.name, func(t *testing.T) { j.run(t, 15_000) })
	}
}

func TestTheEvidenceOfRetractedFactsDoesNotPileUp(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, j := range jobs[len(jobs)-2:] {
		before := heap()
		env := j.run(t, 150_000)
		assert.Less(t, heap()-before, int64(20<<20), j.name)
		runtime.KeepAlive(env)
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, j := range jobs {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(j.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					j.run(b, n)
				}
			})
		}
	}
}
