package generate

import (
	"fmt"
	"strings"
)

// An equalityWriter writes joins whose tests hold equalities in every spelling, over
// enough facts and instances for the joins to be hashed by them.
type equalityWriter struct {
	*writer
	// faulty lets values and calls cause errors.
	faulty bool
	// values is how many small numbers a slot can have.
	values int
	rules  int
}

// Equalities returns such a program. If it is not faulty, it causes no errors and runs in CLIPS 6.30 too.
func Equalities(seed uint64, faulty bool) string {
	w := &equalityWriter{writer: newWriter(seed), faulty: faulty}
	w.values = 8 + w.IntN(40)
	for _, name := range []string{"a", "b"} {
		w.line("(deftemplate %s (slot k) (slot x) (slot y) (slot s))", name)
	}
	w.line("(defclass O (is-a USER) (slot k) (slot x) (slot y) (slot s))")
	w.line("(defglobal ?*calls* = 0 ?*shift* = 0)")
	w.line("(deffunction counted (?v) (bind ?*calls* (+ ?*calls* 1)) ?v)")
	w.line("(watch rules)")
	for range 1 + w.IntN(4) {
		w.rule()
	}
	w.line("(reset)")
	// Either side of a join may come first, or both together.
	for range 4 {
		relations := strings.Fields(w.oneOf("a", "b", "a b", "a b", "a b O", "O"))
		for range 20 + w.IntN(50) {
			w.add(w.oneOf(relations...))
		}
		for range w.IntN(30) {
			w.change()
		}
		w.line("(run 100)\n(printout t ?*calls* crlf)")
	}
	return w.text.String()
}

func (w *equalityWriter) number() string {
	switch {
	case w.faulty && w.oneIn(300):
		return w.oneOf("nil", `"7"`, "(- (* 1e300 1e300) (* 1e300 1e300))")
	case w.oneIn(25):
		return w.oneOf("0", "0.0", "-0.0", "9007199254740992", "9007199254740993", "9007199254740992.0")
	case w.oneIn(5):
		return fmt.Sprint(w.IntN(w.values), ".0")
	}
	return fmt.Sprint(w.IntN(w.values))
}

func (w *equalityWriter) add(relation string) {
	text := fmt.Sprintf(w.oneOf("t%d", `"t%d"`), w.IntN(w.values))
	if w.faulty && w.oneIn(300) {
		text = "1"
	}
	slots := fmt.Sprintf("(k %d) (x %s) (y %s) (s %s)", w.IntN(2), w.number(), w.number(), text)
	if relation == Class {
		w.line("(make-instance i%d of O %s)", w.IntN(200), slots)
	} else {
		w.line("(assert (%s %s))", relation, slots)
	}
}

func (w *equalityWriter) change() {
	chosen := fmt.Sprintf("(eq ?e:x %d)", w.IntN(w.values))
	relation := w.oneOf("a", "b")
	switch w.IntN(24) {
	case 0:
		w.rule()
	case 1:
		w.line("(matches r%d succinct)", w.IntN(w.rules))
	case 2:
		w.line("(bind ?*shift* %d)", w.IntN(2))
	case 3:
		if w.faulty {
			w.line("(set-auto-float-dividend %s)", w.oneOf("TRUE", "FALSE"))
		}
	case 4:
		w.line("(do-for-all-facts ((?e %s)) (not (numberp ?e:x)) (retract ?e))", relation)
	case 5:
		w.line("(do-for-all-facts ((?e %s)) (eq ?e:k 0) (retract ?e))", relation)
	case 6, 7, 8:
		w.line("(do-for-all-facts ((?e go)) TRUE (retract ?e))\n(assert (go))")
		for range w.IntN(4) {
			w.add(relation)
		}
		w.line("(run %d)", w.IntN(3))
	case 9, 10, 11, 12:
		w.line("(do-for-instance ((?e O)) %s %s)", chosen,
			w.oneOf("(send ?e delete)", "(send ?e put-x "+w.number()+")", "(send ?e put-y "+w.number()+")"))
	case 13, 14, 15, 16:
		w.line("(do-for-fact ((?e %s)) %s (modify ?e (y %s)))", relation, chosen, w.number())
	default:
		w.line("(do-for-fact ((?e %s)) %s (retract ?e))", relation, chosen)
	}
}

// rule writes a new rule, or defines one anew.
func (w *equalityWriter) rule() {
	name := w.rules
	if w.rules > 0 && w.oneIn(4) {
		name = w.IntN(w.rules)
	} else {
		w.rules++
	}
	if w.rules == 1 {
		w.line("(deffacts start (go))")
	}
	conditions := []string{w.oneOf("", "(go) ") + w.pattern("(k ?k0) (x ?x0) (y ?y0) (s ?s0)")}
	// Only the matching of such a rule can be put off.
	runsNoCode := w.oneIn(4)
	for own := 1; own == 1 || own == 2 && w.oneIn(3); own++ {
		join := w.join(own)
		if runsNoCode {
			join = w.pattern(fmt.Sprintf("(k ~?k0) (x ?x%d&:(eq ?x%[1]d %s))", own, w.oneOf("?x0", "?y0")))
		}
		group := w.oneOf("%s", "%s", "%s", "(not (and %s))", "(exists %s)")
		conditions = append(conditions, fmt.Sprintf(group, join))
	}
	w.line("(defrule r%d %s =>)", name, strings.Join(conditions, " "))
}

func (w *equalityWriter) pattern(slots string) string {
	return "(" + w.oneOf("a", "a", "b", "b", "object (is-a O)") + " " + slots + ")"
}

// join returns a pattern with its tests. Its variables end with the given number, and
// it compares them with those of the first pattern.
func (w *equalityWriter) join(own int) string {
	k := w.oneOf("?k#", "?k#", "?k0", "?k#&?k0", "~?k0", "?k0|1")
	x := w.oneOf("?x#", "?x#", "?x#", "?x#", "?x#&?x0", "?x#&=(+ ?x0 1)", "?x#&~=(+ ?x0 1)", "?x#&=(/ ?x0 2)",
		"?x#&:(numberp ?x#)", "?x#&?x0|:(= ?x# ?y0)")
	var calls []string
	for range w.IntN(3) {
		calls = append(calls, w.otherTest())
	}
	calls = append(calls, w.equality())
	if w.oneIn(4) {
		calls = append(calls, w.equality())
	}
	w.Shuffle(len(calls), func(i, j int) { calls[i], calls[j] = calls[j], calls[i] })
	if len(calls) > 1 && w.oneIn(2) {
		calls = []string{"(and " + strings.Join(calls, " ") + ")"}
	}
	inPattern := w.IntN(len(calls) + 1)
	s := strings.Join(append([]string{"?s#"}, calls[:inPattern]...), "&:")
	parts := []string{w.pattern(fmt.Sprintf("(k %s) (x %s) (y ?y#) (s %s)", k, x, s))}
	for _, call := range calls[inPattern:] {
		parts = append(parts, "(test "+call+")")
	}
	return strings.ReplaceAll(strings.Join(parts, " "), "#", fmt.Sprint(own))
}

// side returns an expression over the variables that end with a suffix.
func (w *equalityWriter) side(suffix string) string {
	formats := []string{"%s", "%s", "%s", "%s", "%s", "%s", "(+ %s 1)", "(abs (- %s 3))", "(/ %s 2)", "(* %s -1)"}
	switch {
	case w.oneIn(12):
		formats = []string{"(counted %s)", "(+ %s ?*shift*)", "(+ %s ?y0 ?y#)"}
	case w.faulty && w.oneIn(8):
		formats = []string{"(div 60 %s)", "(sqrt (- %s 1))", "(nth$ 1 (create$ %s))", "(mod 50 %s)"}
	}
	return fmt.Sprintf(w.oneOf(formats...), w.oneOf("?x", "?y")+suffix)
}

func (w *equalityWriter) comparison(formats ...string) string {
	left, right := w.side("0"), w.side("#")
	if w.oneIn(2) {
		left, right = right, left
	}
	return fmt.Sprintf(w.oneOf(formats...), left, right)
}

func (w *equalityWriter) equality() string {
	if w.oneIn(6) {
		return w.oneOf("(eq ?s0 ?s#)", "(= (str-compare ?s0 ?s#) 0)", "(eq 0 (str-compare ?s# ?s0))",
			"(eq (sym-cat ?s#) (sym-cat ?s0))")
	}
	return w.comparison("(eq %s %s)", "(eq %s %s)", "(= %s %s)", "(= %s %s)", "(not (neq %s %s))", "(not (<> %s %s))")
}

func (w *equalityWriter) otherTest() string {
	if w.oneIn(2) {
		return w.comparison("(neq %s %s)", "(< %s %s)", "(>= %s %s)", "(<> %s %s)", "(not (= %s %s))")
	}
	return w.oneOf("(numberp ?x#)", "(numberp ?y0)", "(> ?y# 2)", "(< ?x0 20)", "(or (eq ?x0 ?x#) (> ?y# 4))")
}
