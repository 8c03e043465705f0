package clp_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/clp"
)

// churn makes a fresh symbol, a logical fact, a fuzzy merge and an instance in each cycle.
const churn = cooling + `
(defclass ticket (is-a USER) (slot owner))
(defrule issue (logical (job ?name)) => (assert (held ?name)) (make-instance of ticket (owner ?name)))
(defrule finish (declare (salience -1))
   ?job <- (job ?name) (held ?name) (object (is-a ticket) (owner ?name)) ?heat <- (heat ?) ?fan <- (fan ?)
   => (retract ?job ?heat ?fan))
(deffunction cycle (?count)
   (loop-for-count ?count
      (bind ?x (+ 21 (/ (random 0 800000) 100000)))
      (assert (job (gensym*)) (heat (?x 0) (?x 1) (?x 0)))
      (run)))`

func heapAfter(tb testing.TB, env *clp.Environment, cycles int) int64 {
	tb.Helper()
	evaluate(tb, env, fmt.Sprintf("(cycle %d)", cycles))
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	runtime.KeepAlive(env)
	return int64(stats.HeapAlloc)
}

func TestCyclesLeaveNothingBehind(t *testing.T) {
	const cycles, slack = 30_000, 16 // The least that could be kept for each is one value.
	for _, options := range [][]clp.Option{nil, {clp.WithExplanations()}} {
		env := build(t, churn, options...)
		warm := heapAfter(t, env, cycles)
		assert.Less(t, heapAfter(t, env, cycles)-warm, int64(cycles*slack))
		assert.Equal(t, "1", evaluate(t, env, "(length$ (get-fact-list))"))
	}
}

// Run it with -benchtime 10000000x for the figure in docs/limits.md.
func BenchmarkLongRun(b *testing.B) {
	env := build(b, churn)
	early := heapAfter(b, env, b.N/10)
	b.ReportMetric(float64(early)/1024, "KiB-after-a-tenth")
	b.ReportMetric(float64(heapAfter(b, env, b.N-b.N/10))/1024, "KiB-at-the-end")
}
