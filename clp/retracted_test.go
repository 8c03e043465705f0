package clp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// churning retracts every item, and then makes and drops many other facts.
const churning = `
(defglobal ?*held* = FALSE)
(deftemplate item (slot id) (slot size))
(deffunction hold (?x) (bind ?*held* ?x))
(defrule drop (declare (salience -1)) (or ?f <- (item) ?f <- (row $?)) => (retract ?f))
(defrule begin (declare (salience -2)) => (assert (a 9) (b 9 9) (c 9 9 9)))
(defrule churn ?a <- (a ?n&~0) ?b <- (b ? ?) ?c <- (c ? ? ?)
   => (retract ?a ?b ?c) (bind ?n (- ?n 1)) (assert (a ?n) (b ?n ?n) (c ?n ?n ?n)))
(deffacts stock (item (id 7) (size 2)) (row x y z))
`

func TestAFactThatIsHeldOutlivesItsRetraction(t *testing.T) {
	for way, c := range map[string]struct{ rule, want string }{
		"bound":             {`?f <- (item) => (bind ?*held* ?f)`, "<Fact-1>"},
		"passed on":         {`?f <- (item) => (hold ?f) (retract ?f)`, "<Fact-1>"},
		"copied":            {`?f <- (item) => (bind ?g ?f) (retract ?f) (hold ?g)`, "<Fact-1>"},
		"restored":          {`?f <- (item) => (bind ?f 1) (bind ?f) (hold ?f)`, "<Fact-1>"},
		"in a list":         {`?f <- (item) => (hold (create$ ?f))`, "(<Fact-1>)"},
		"in a test":         {`?f <- (item) (test (hold ?f)) =>`, "<Fact-1>"},
		"by its index":      {`(item) => (hold (fact-index-to-fact 1))`, "<Fact-1>"},
		"by a query":        {`(item) => (hold (find-fact ((?i item)) TRUE))`, "(<Fact-1>)"},
		"from the list":     {`(item) => (hold (nth$ 2 (get-fact-list)))`, "<Fact-1>"},
		"as fields":         {`(row ? $?rest) => (hold ?rest)`, "(y z)"},
		"as a slot":         {`?f <- (row $?) => (hold (fact-slot-value ?f implied))`, "(x y z)"},
		"asserted":          {`=> (hold (assert (row p)))`, "<Fact-3>"},
		"last of several":   {`=> (hold (assert (row p) (row q)))`, "<Fact-4>"},
		"out of an if":      {`=> (hold (if TRUE then (assert (row p)) (assert (row q))))`, "<Fact-4>"},
		"out of a foreach":  {`=> (hold (foreach ?x (create$ p q) (assert (row ?x))))`, "<Fact-4>"},
		"out of a switch":   {`=> (hold (switch 1 (case 1 then (assert (row p)))))`, "<Fact-3>"},
		"out of a query":    {`(item) => (hold (do-for-fact ((?i item)) TRUE (assert (row p))))`, "<Fact-3>"},
		"out of eval":       {`=> (hold (eval "(assert (row p))"))`, "<Fact-3>"},
		"modified":          {`?f <- (item (size 2)) => (hold (modify ?f (size 3)))`, "<Fact-3>"},
		"duplicated":        {`?f <- (item (size 2)) => (hold (duplicate ?f (size 3)))`, "<Fact-3>"},
		"across a reset":    {`?f <- (item (size ?s)) (test (not ?*held*)) => (hold 1) (reset) (assert (row p q)) (hold (get-cf ?f))`, "1.0"},
		"read when it went": {`?f <- (item) => (retract ?f) (assert (row p q)) (hold (fact-existp ?f))`, "FALSE"},
	} {
		t.Run(way, func(t *testing.T) {
			env := build(t, churning+"(defrule take "+c.rule+")")
			assert.Equal(t, c.want, evaluate(t, env, `(set-reset-globals FALSE) (reset) (run) (reset) ?*held*`))
		})
	}
}

func TestAHostKeepsItsFactsAfterTheyHaveGone(t *testing.T) {
	env, ctx := build(t, churning), t.Context()
	require.NoError(t, env.Reset(ctx))
	asserted, err := env.Assert(ctx, clp.Slotted("item", clp.Slots{"id": clp.Int(8), "size": clp.Int(1)}))
	require.NoError(t, err)
	modified, err := env.Modify(ctx, asserted, clp.Slots{"size": clp.Int(5)})
	require.NoError(t, err)
	held := []clp.Fact{asserted, modified}
	for f := range env.FactsOf("row") {
		held = append(held, f)
	}

	_, err = env.Run(ctx, clp.NoLimit)

	require.NoError(t, err)
	for i, want := range []string{"(item (id 8) (size 1))", "(item (id 8) (size 5))", "(row x y z)"} {
		assert.True(t, held[i].Retracted())
		assert.Equal(t, want, held[i].String())
	}
}

func TestRetractedFactsDoNotHoldTheirValues(t *testing.T) {
	const size = 1 << 20
	env := build(t, `
		(deffunction blob (?seed) (bind ?text (str-cat ?seed "")) (while (< (length ?text) 1000000) (bind ?text (str-cat ?text ?text))) ?text)
		(deffunction cycle (?count) (loop-for-count (?i ?count) (assert (big (blob ?i)))) (retract *))
		(deffunction in-turn (?count) (loop-for-count (?i ?count) (assert (big (blob ?i))) (retract *)))`,
		clp.WithLimits(clp.Limits{Memory: 64 * size}))
	evaluate(t, env, "(in-turn 200)")
	empty := heapAfter(t, env, 0)
	assert.Less(t, heapAfter(t, env, 20)-empty, int64(4*size))
}
