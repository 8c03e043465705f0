package clp_test

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

const allowance = 24 << 20

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

var runaways = map[string]struct{ program, culprit, hint string }{
	"a counter": {
		`(deffacts start (tick 0)) (defrule bad (tick ?n) => (assert (tick (+ ?n 1))))`,
		"defrule bad", `template tick holds \d+ facts; does a rule or loop assert them without end`,
	},
	"a search with a cycle": {
		`(deffacts roads (road x y) (road y x) (trip x))
		(defrule bad (trip $?way ?at) (road ?at ?to) => (assert (trip ?way ?at ?to)))`,
		"defrule bad", `trip holds \d+ facts, the newest with \d+ fields.*cycle`,
	},
	"longer strings": {
		`(deffacts start (word "a")) (defrule bad (word ?w) => (assert (word (str-cat ?w "-again"))))`,
		"defrule bad", `the newest with \d+ bytes`,
	},
	"instances": {
		`(defclass CELL (is-a USER)) (deffunction bad () (while TRUE (make-instance of CELL))) (defrule go => (bad))`,
		"deffunction bad", `class CELL holds \d+ instances`,
	},
	"activations": {
		`(defrule bad (n ?) (n ?) (n ?) (n ?) =>) (defrule go => (loop-for-count (?n 999) (assert (n ?n))))`,
		"defrule", `defrule bad has \d+ partial matches`,
	},
	"ways to match one fact": {
		`(defrule bad (row $? ?a $? ?b $? ?c $? ?d $?) =>)
		(defrule go => (bind ?r (create$)) (loop-for-count (?n 400) (bind ?r ?r ?n)) (assert (row ?r)))`,
		"defrule", `defrule bad has \d+ partial matches`,
	},
	"a global": {
		`(defglobal ?*log* = (create$)) (defrule bad => (while TRUE (bind ?*log* ?*log* (format nil "%50000d" (random)))))`,
		"defrule bad", `\?\*log\* holds \d+ bytes`,
	},
	"a variable": {
		`(defrule bad => (bind ?all (create$)) (while TRUE (bind ?all ?all (format nil "%50000d" (random)))))`,
		"defrule bad", "does a loop make ever more",
	},
	"a recursion": {
		`(deffunction bad ($?so-far) (bad 1 2 3 ?so-far)) (defrule go => (bad))`,
		"deffunction bad", "deffunction bad keeps calling itself",
	},
	"a recursion in a condition": {
		`(deffacts start (a)) (deffunction bad ($?so-far) (bad 1 2 3 ?so-far)) (defrule go (a) => (assert (b 1))) (defrule r (b ?x&:(bad ?x)) =>)`,
		"deffunction bad", "deffunction bad keeps calling itself",
	},
	"fuzzy sets": {
		`(deftemplate size 0 9 ((small (z 1 8)))) (deftemplate box (slot id) (slot size (type FUZZY-VALUE size)))
		(deffacts start (box (id 0) (size small)))
		(defrule bad (box (id ?n) (size small)) => (assert (box (id (+ ?n 1)) (size very small))))`,
		"defrule bad", `template box holds \d+ facts`,
	},
	"a string that doubles": {
		`(defrule bad => (bind ?s x) (while TRUE (bind ?s (str-cat ?s ?s))))`, "defrule bad", "add to it without end",
	},
}

func TestRunawayEndsInOneErrorAndLeavesAllUsable(t *testing.T) {
	for name, c := range runaways {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			before := liveHeap()
			env := clp.New(clp.AllowFiles(), clp.WithLimits(clp.Limits{Memory: before + allowance}))
			defer env.Close()
			evaluate(t, env, c.program+`(reset) (open log log "w") (printout log kept)`)

			_, err := env.Run(t.Context(), clp.NoLimit)
			var fault *clp.Error
			require.ErrorAs(t, err, &fault)
			assert.Equal(t, limitID, fault.ID)
			assert.Nil(t, fault.Next)
			assert.Equal(t, fault.Error(), err.Error(), "no other error is joined to it")
			assert.Regexp(t, c.hint, fault.Hint)
			assert.Contains(t, fault.Report(), c.culprit)

			assert.Equal(t, "3", evaluate(t, env, `(loop-for-count 100000 (format nil "%500d" (random))) (+ 1 2)`))
			evaluate(t, env, "(close) (reset)")
			assert.Less(t, liveHeap(), before+allowance/3)
			log, err := os.ReadFile("log")
			require.NoError(t, err)
			assert.Equal(t, "kept", string(log))
		})
	}
}

func TestProgramThatMakesOnlyGarbageIsLeftAlone(t *testing.T) {
	env := clp.New(clp.WithLimits(clp.Limits{Memory: liveHeap() + allowance}))
	evaluate(t, env, `(loop-for-count (?n 180) (assert (kept (format nil "%100000d" ?n))))
		(defrule next ?f <- (turn ?n&:(< ?n 3000) ?) => (retract ?f) (assert (turn (+ ?n 1) (format nil "%100000d" ?n))))
		(assert (turn 0 x))`)
	fired, err := env.Run(t.Context(), clp.NoLimit)
	require.NoError(t, err)
	assert.Equal(t, 3000, fired)
}

func TestTextThatWouldFillTheMemoryIsNotPrinted(t *testing.T) {
	var reported strings.Builder
	env := clp.New(clp.WithErrorOutput(&reported), clp.WithLimits(clp.Limits{Memory: liveHeap() + allowance}))
	evaluate(t, env, `(bind ?m (create$ (format nil "%100000d" 1))) (loop-for-count 12 (bind ?m ?m ?m))`)
	requireLimit(t, env, "(printout t ?m)")
	require.NoError(t, env.Execute(t.Context(), reader.NewSource("typed", "?m", 1)))
	assert.Contains(t, reported.String(), "typed:1:1: [FUZZYLIMIT1]")
}

func TestHintForTooManyMatchesFitsTheProgram(t *testing.T) {
	for _, name := range []string{"a counter", "activations"} {
		env := clp.New(clp.WithLimits(clp.Limits{Matches: 5000}))
		_, err := env.Eval(t.Context(), runaways[name].program+"(reset) (run)")
		var fault *clp.Error
		require.ErrorAs(t, err, &fault)
		assert.Regexp(t, runaways[name].hint, fault.Hint)
	}
}

func TestLimitThatIsZeroStaysAsItWas(t *testing.T) {
	env := clp.New(clp.WithLimits(clp.Limits{Firings: 1}), clp.WithLimits(clp.Limits{Facts: 2}))
	assert.Equal(t, `"a    1"`, evaluate(t, env, `(deftemplate t 0 9 ((a (1 0) (2 1)))) (defrule a (or (a) (not (b))) =>) (str-cat a (format nil "%5d" 1))`))
	requireLimit(t, env, "(defrule b =>) (run)")
	requireLimit(t, env, "(assert (c) (d))")
}
