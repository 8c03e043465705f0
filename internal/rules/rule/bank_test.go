package rule_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
)

// plainRule writes one that can be in a bank, unless it has a rival.
func (w *writer) plainRule(name string, stage int) {
	var conditions string
	for range 1 + w.IntN(3) {
		conditions += w.fact(w.IntN(stage))
	}
	if w.IntN(10) == 0 {
		conditions = "(or (and " + conditions + ") " + w.fact(0) + ")"
	}
	w.construct("(defrule %s (declare (salience %d) (CF %s)) %s => (assert %s))", name, -10*stage, w.oneOf("1", "0.9", "0.5"), conditions, w.fact(stage))
}

// disturbance writes something that a bank must not let show.
func (w *writer) disturbance() {
	switch w.IntN(40) {
	case 0:
		w.line("(agenda)")
	case 1:
		w.line("(run %d) (printout t (get-focus) crlf) %s", w.IntN(4), w.oneOf("", "(agenda)"))
	case 2:
		w.line("(matches r1-0)")
	case 3:
		w.line("(watch activations) (drop %s) (unwatch activations)", w.oneOf("a0", "b0", "a1"))
	case 4:
		w.line("(set-strategy %s) (agenda) (set-strategy depth)", w.oneOf("breadth", "lex"))
	case 5:
		w.line("(set-alpha-value %s)", w.oneOf("0", "0.3"))
	case 6:
		w.plainRule("r2-1", 2)
	case 7:
		w.line("(refresh r1-1)")
	case 8:
		w.line("(watch rules r1-2) (run) (unwatch rules)")
	case 9:
		w.line("(reset)")
	case 10, 11:
		w.line("(drop %s)", w.oneOf("a0", "b0", "a1", "b2"))
	}
}

func randomBank(seed uint64) string {
	w := writer{Rand: rand.New(rand.NewPCG(seed, 1))}
	w.line("(set-fuzzy-display-precision 16) (set-threshold %s)", w.oneOf("0", "0", "0.6"))
	for stage := range stages + 1 {
		for _, name := range []string{"a", "b"} {
			w.construct("(deftemplate %s%d 0 10 ((low (0 1) (5 0)) (mid (pi 3 5)) (high (s 5 9))))", name, stage)
		}
	}
	for stage := 1; stage <= stages; stage++ {
		for i := range 6 {
			w.plainRule(fmt.Sprintf("r%d-%d", stage, i), stage)
		}
		if w.IntN(2) == 0 {
			w.construct("(defrule show-%d (declare (salience %s)) %s => (printout t %[1]d crlf) %[4]s)",
				stage, w.oneOf("5", "-10", "-20", "-25", "-40", "-40", "(- 0 20)"), w.oneOf(w.condition(stage), "(a0 ?)", "(b0 ?) (not (a1 ?))"), w.oneOf("", "", "(halt)"))
		}
	}
	for range 25 {
		w.line("(progn$ (?t (create$ %s)) (drop ?t))", w.oneOf("a0 b0 a1 b1 a2 b2 a3 b3", "a3 b3 a2 b2 a1 b1 a0"))
		for _, input := range w.Perm(2) {
			w.line(`(assert-string "(%c0 (pi 0.5 %.1f)) CF %s")`, 'a'+input, 1+8*w.Float64(), w.oneOf("1", "0.7"))
			w.disturbance()
		}
		w.line("(run) (facts)")
		w.disturbance()
	}
	return "(progn " + w.String() + ")"
}

const dropping = "(deffunction drop (?template) (if (fact-existp ?template) then (retract ?template)))"

func TestABankCannotBeToldFromSingleFirings(t *testing.T) {
	for seed := range uint64(300) {
		requireSameWithoutBursts(t, seed, dropping, randomBank(seed))
	}
}
func TestABankMakesNoPartialMatches(t *testing.T) {
	const rules = 100
	w := writer{}
	w.line("(deftemplate in 0 2 ((rare (0 1) (1 0)) (common (1 0) (2 1))))")
	w.line("(deftemplate out 0 1 ((on (0 0) (1 1))))")
	w.line("(defrule alone (in rare) => (assert (out on)))")
	for i := range rules {
		w.line("(deftemplate other%d 0 1 ((on (0 0) (1 1))))", i)
		w.line("(defrule r%d (in common) (other%[1]d on) => (assert (out on)))", i)
	}
	limits := clp.DefaultLimits()
	limits.Matches = rules / 2
	for warming, fits := range map[int]bool{0: false, 5: true} {
		env := clp.New(clp.WithLimits(limits))
		require.NoError(t, env.Build(t.Context(), w.String()))
		_, err := env.Eval(t.Context(), fmt.Sprintf("(loop-for-count %d (reset) (fuzzify in 0.5) (run)) (reset) (fuzzify in 1.5) (fuzzify other7 1) (run)", warming))
		assert.Equal(t, fits, err == nil, "after %d runs: %v", warming, err)
	}
}

// A merge retracts the earlier fact first, and a handler can then assert another.
func TestABankGivesWayToASecondFactOfOneTemplate(t *testing.T) {
	requireSameWithoutBursts(t, 0, `
		(deftemplate in 0 2 ((low (0 1) (1 0)) (high (1 0) (2 1))))
		(deftemplate out 0 1 ((on (0 0) (1 1)) (off (0 1) (1 0))))
		(defglobal ?*meddle* = FALSE)
		(defclass SHADOW (is-a USER))
		(defmessage-handler SHADOW delete before () (if ?*meddle* then (bind ?*meddle* FALSE) (fuzzify in 0.25)))
		(defrule cast (declare (salience 5)) (logical (in ?)) => (make-instance of SHADOW))
		(defrule up (in high) => (assert (out on)))
		(defrule down (in low) => (assert (out off)))`,
		`(loop-for-count 9 (reset) (fuzzify in 0.5) (run))
		(bind ?*meddle* TRUE) (assert (in high))
		(loop-for-count 9 (run) (facts) (refresh up))`)
}
