package generate

import (
	"fmt"
	"strings"
)

// A FuzzyOr describes programs whose rules have a fuzzy-or, while its facts come, merge
// and go. Each rule has outputs of its own, so no value depends on the order of firing.
type FuzzyOr struct {
	// Inputs is how many templates there are to choose from.
	Inputs int
	// Padding is how many more each fuzzy-or names, which never have a fact.
	Padding int
}

type fuzzyOrWriter struct {
	*writer
	FuzzyOr
	rules int
}

// Write returns such a program.
func (f FuzzyOr) Write(seed uint64) string {
	const rules = 5
	w := &fuzzyOrWriter{writer: newWriter(seed), FuzzyOr: f}
	w.line("(set-strategy %s)", w.oneOf("depth", "depth", "depth", "breadth", "lex", "mea"))
	w.line("(set-alpha-value %s)", w.oneOf("0", "0", "0.4"))
	w.templates("in", f.Inputs)
	w.templates("pad", f.Padding)
	w.templates("out", rules)
	w.line("(deffunction drop (?template) (if (fact-existp ?template) then (retract ?template)))")
	w.line("(deffunction show (?out) (if (fact-existp ?out) then (printout t ?out (get-fs ?out) (get-cf ?out) crlf))" +
		" (drop ?out))")
	w.line("(deffunction mention () (assert (item) (said)))")
	w.rule()
	w.rule()
	for range 12 {
		if w.rules < rules && w.oneIn(3) {
			w.rule()
		}
		for range 1 + w.IntN(f.Inputs) {
			w.change()
		}
		w.line("(run)")
		for i := range w.rules {
			w.line(`(do-for-all-facts ((?f said)) (= (nth$ 1 ?f:implied) %d) (printout t %[1]d " " (get-cf ?f) crlf))`, i)
			w.line("(show out%d)", i)
		}
	}
	return w.text.String()
}

func (w *fuzzyOrWriter) templates(prefix string, count int) {
	for i := range count {
		w.line("(deftemplate %s%d 0 10 ((low (0 1) (6 0)) (high (4 0) (10 1))))", prefix, i)
	}
}

func (w *fuzzyOrWriter) input() string { return fmt.Sprint("in", w.IntN(w.Inputs)) }

func (w *fuzzyOrWriter) change() {
	input := w.input()
	switch w.IntN(16) {
	case 0, 1, 2:
		w.line("(drop %s)", input)
	case 3, 4:
		w.line("(assert (%s %s) CF 0.%d)", input, w.oneOf("low", "very high"), 1+w.IntN(9))
	case 5:
		w.line("(assert (item %d))", w.IntN(3))
	case 6:
		w.line("(do-for-fact ((?f item)) TRUE (retract ?f))")
	case 7:
		w.line("%s", w.oneOf("(reset)", "(assert (item 1))", "(assert (item 2))"))
	default:
		w.line("(drop %s)\n(fuzzify %[1]s %d)", input, w.IntN(11))
	}
}

func (w *fuzzyOrWriter) pattern(template string) string {
	return "(" + template + " " + w.oneOf("low", "high", "very low", "not high") + ")"
}

func (w *fuzzyOrWriter) fuzzyOr() string {
	var branches []string
	inputs := w.Perm(w.Inputs)
	for _, i := range inputs[w.IntN(2):] {
		branch := w.pattern(fmt.Sprint("in", i))
		if w.oneIn(4) {
			branch = fmt.Sprintf("(and %s (fuzzy-or %s %s))", branch, w.pattern(w.input()), w.pattern(w.input()))
		}
		branches = append(branches, branch)
	}
	// The padding goes in the middle, so that its stars must be moved.
	for i := range w.Padding {
		branches[0] += fmt.Sprintf(" (pad%d low)", i)
	}
	return "(fuzzy-or " + strings.Join(branches, " ") + ")"
}

func (w *fuzzyOrWriter) rule() {
	conditions := w.fuzzyOr()
	switch w.IntN(8) {
	case 0:
		conditions = "(item ?i) " + conditions + " (test (> ?i 0))"
	case 1:
		conditions += " (item ?i)"
	case 2:
		conditions = w.pattern(w.input()) + " " + conditions
	case 3:
		conditions += " (not (item 1)) " + w.pattern(w.input())
	case 4:
		conditions = "(logical " + conditions + ")"
	}
	w.line("(defrule r%d (declare (CF 0.9) (fuzzy-or %s) (fuzzy-and %s)) %s"+
		` => (printout t "fired r%[1]d" crlf) (assert (out%[1]d low) (said %[1]d)))`,
		w.rules, w.oneOf("max", "probor", "bounded-sum"), w.oneOf("min", "product"), conditions)
	w.rules++
}
