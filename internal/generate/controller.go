package generate

import (
	"fmt"
	"strings"
)

// A controller works in stages. The rules of each read the fuzzy templates of
// the stages before it, and mostly do nothing but conclude its own.
const stages = 3

func controller(seed uint64) string {
	w := newWriter(seed)
	w.line("(set-strategy %s)", w.oneOf("depth", "depth", "depth", "breadth", "lex", "mea", "complexity"))
	w.line("(set-fuzzy-inference-type %s)", w.oneOf("max-min", "max-prod"))
	w.line("(set-threshold %s)", w.oneOf("0", "0", "0.6"))
	for stage := range stages + 1 {
		for _, name := range []string{"a", "b"} {
			w.line("(deftemplate %s%d 0 10 %s ((low (0 1) (7 0)) (mid (pi 4 5)) (high (s 3 9))))",
				name, stage, w.oneOf("", "", "(declare (aggregation sum))"))
		}
	}
	w.line(`(deffunction drop (?template) (if (fact-existp ?template) then (retract ?template)))`)
	w.line(`(deffunction show () (foreach ?f (get-fact-list) (if (neq (fact-relation ?f) initial-fact) then ` +
		`(printout t ?f " " (fact-relation ?f) " " (timetag ?f) " " (get-cf ?f) " " (moment-defuzzify ?f) crlf))))`)
	for stage := 1; stage <= stages; stage++ {
		for i := range 5 {
			w.fuzzyRule(fmt.Sprintf("r%d-%d", stage, i), stage)
		}
	}
	for range 4 {
		w.line("(drop a0)\n(drop b0)")
		w.disturbController()
		w.line("(fuzzify a0 %.2f)\n(fuzzify b0 %.2f 1)", 10*w.Float64(), 10*w.Float64())
		w.line("(run %d)\n(show)", w.IntN(6))
		w.disturbController()
		w.line("(run)\n(show)")
	}
	return w.text.String()
}

func (w *writer) fuzzyFact(stage int) string {
	hedge := w.oneOf("", "", "", "very ", "not ")
	return fmt.Sprintf("(%s%d %s%s)", w.oneOf("a", "b"), stage, hedge, w.oneOf("low", "mid", "high"))
}

func (w *writer) fuzzyCondition(stage int) string {
	earlier := func() string { return w.fuzzyFact(w.IntN(stage)) }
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
	case 5:
		// These are too many for an alternative for each choice of their facts.
		return strings.Repeat("(fuzzy-or (a0 low) (b0 high) "+earlier()+") ", 4)
	case 6:
		return "(or " + earlier() + " " + earlier() + ")"
	}
	return earlier()
}

func (w *writer) fuzzyRule(name string, stage int) {
	first := w.fuzzyCondition(stage)
	if w.oneIn(30) {
		first = "(logical " + first + ")"
	}
	actions := "(assert " + w.fuzzyFact(stage) + w.oneOf("", "", " CF 0.7", " "+w.fuzzyFact(stage)) + ")"
	if w.oneIn(8) {
		actions = "(printout t " + name + " crlf) (show)"
	}
	salience := -10 * stage
	if w.oneIn(16) {
		salience += 10
	}
	w.line("(defrule %s (declare (salience %d) (CF %s) (weight %s)) %s %s => %s)", name, salience,
		w.oneOf("1", "0.9", "0.5"), w.oneOf("1", "1", "0.5"), first, w.oneOf("", w.fuzzyCondition(stage)), actions)
}

// disturbController writes something that could show that rules have fired in a burst.
func (w *writer) disturbController() {
	rule := fmt.Sprintf("r%d-%d", 1+w.IntN(stages), w.IntN(5))
	switch w.IntN(20) {
	case 0, 1, 2, 3, 4:
		w.line("(agenda)")
	case 5:
		w.line("(reset)")
	case 6:
		w.line("(set-alpha-value %s)", w.oneOf("0", "0.3"))
	case 7:
		w.fuzzyRule("r2-1", 2)
	case 8:
		w.line("(refresh %s)", rule)
	case 9:
		w.line("(watch %s %s)", w.oneOf("rules", "activations"), rule)
	case 10:
		w.line("(set-break %s)", rule)
	case 11:
		w.line("(set-strategy random)\n(agenda)\n(set-strategy depth)")
	case 12:
		w.line("(drop %s)", w.oneOf("a1", "b1", "a2", "b3"))
	}
}
