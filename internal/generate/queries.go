package generate

import (
	"fmt"
	"strings"
)

// A queryWriter writes queries over facts or over instances.
type queryWriter struct {
	*writer
	objects bool
	// mixed is set if slots may hold what is no number, so that = can fail.
	mixed bool
}

// queries returns a program that repeats queries with an equality, often enough
// for their slots to be indexed. Its actions and tests change what is searched.
func queries(seed uint64) string {
	w := queryWriter{writer: newWriter(seed)}
	w.objects, w.mixed = w.oneIn(2), w.oneIn(3)
	w.line("(defglobal ?*key* = 0 ?*next* = 0 ?*calls* = 0)")
	w.line("(deffunction fresh () (bind ?*next* (+ ?*next* 1)))")
	w.line("(deffunction counted (?x) (bind ?*calls* (+ ?*calls* 1)) ?x)")
	w.line("(deffunction shift () (bind ?*key* (mod (+ ?*key* 1) 4)))")
	if w.objects {
		w.line("(defclass a (is-a USER) (slot id) (slot x) (slot y (storage %s)))", w.oneOf("local", "local", "shared"))
		w.line("(defclass sub (is-a a) (slot z))\n(defclass b (is-a USER) (slot y) (slot x) (slot id))")
	} else {
		w.line("(deftemplate a (slot id) (slot x) (slot y))\n(deftemplate b (slot y) (slot x) (slot id))")
	}
	for range 25 + w.IntN(15) {
		w.line("%s", w.addition())
	}
	for n := range 5 {
		w.line("(deffunction q%d (?k) %s)", n, w.query())
		for range 3 {
			w.line("(loop-for-count (?i 0 4) (printout t (q%d ?i) crlf))", w.IntN(n+1))
			w.line("(q%d %s)\n%s", w.IntN(n+1), w.oneOf(w.value(), "red", "1.0"), w.addition())
		}
		w.line("(printout t ?*calls* \" \" ?*next* crlf)")
	}
	return w.text.String()
}

func (w queryWriter) value() string {
	switch {
	case w.mixed && w.oneIn(12):
		return w.oneOf("red", `"red"`, "nil")
	case w.oneIn(8):
		return w.oneOf("1.0", "2.0", "2.5", "-0.0")
	}
	return fmt.Sprint(w.IntN(5))
}

func (w queryWriter) addition() string {
	slots := fmt.Sprintf("(id (fresh)) (x %s) (y %s)", w.value(), w.value())
	if w.objects {
		return fmt.Sprintf("(make-instance of %s %s)", w.oneOf("a", "a", "sub", "b"), slots)
	}
	return fmt.Sprintf("(assert (%s %s))", w.oneOf("a", "a", "b"), slots)
}

func (w queryWriter) query() string {
	variables, last := fmt.Sprintf("(?e %s)", w.oneOf("a", "a", "b", "a b")), "?e"
	tests := []string{w.equality("?e")}
	if w.oneIn(3) {
		variables, last = variables+fmt.Sprintf(" (?f %s)", w.oneOf("a", "b")), "?f"
		tests = append(tests, fmt.Sprintf("(%s ?f:%s ?e:%s)", w.oneOf("eq", "="), w.oneOf("x", "y"), w.oneOf("x", "y")))
	}
	for range w.IntN(3) {
		tests = append(tests, w.oneOf("(counted TRUE)", "(> ?k 1)", "(oddp ?e:id)", "(shift)", w.equality(last)))
	}
	if w.oneIn(3) {
		w.Shuffle(len(tests), func(i, j int) { tests[i], tests[j] = tests[j], tests[i] })
	}
	test := tests[0]
	if len(tests) > 1 {
		test = "(and " + strings.Join(tests, " ") + ")"
	}
	name := w.oneOf("any-#p", "find-#", "find-all-#s", "do-for-#", "do-for-all-#s", "do-for-all-#s", "delayed-do-for-all-#s")
	actions := ""
	if strings.Contains(name, "do-for") {
		actions = fmt.Sprintf(`(printout t %s:id " ") %s (if (> (bind ?n (+ ?n 1)) 3) then (break))`, last, w.action(last))
	}
	member := "fact"
	if w.objects {
		member = "instance"
	}
	return fmt.Sprintf("(bind ?n 0) (%s (%s) %s %s)", strings.ReplaceAll(name, "#", member), variables, test, actions)
}

func (w queryWriter) equality(variable string) string {
	slot := variable + ":" + w.oneOf("x", "x", "x", "y", "y", "id")
	if w.oneIn(40) {
		slot = variable + ":z"
	}
	key := w.oneOf("?k", "?k", "?*key*", "2", "(+ ?k 1)", "(div 4 ?k)", "(counted ?k)", "(float ?k)", "?e:y")
	if w.oneIn(3) {
		slot, key = key, slot
	}
	return fmt.Sprintf("(%s %s %s)", w.oneOf("eq", "="), slot, key)
}

func (w queryWriter) action(variable string) string {
	remove, change := "(retract %s)", "(modify %s (x %s))"
	ahead := "(do-for-fact ((?g a)) (> ?g:id ?id) %s)"
	if w.objects {
		remove, change = "(send %s delete)", w.oneOf("(send %s put-x %s)", "(modify-instance %s (y %s))")
		ahead = "(do-for-instance ((?g a)) (> ?g:id ?id) %s)"
	}
	ahead = "(bind ?id " + variable + ":id) " + ahead
	return w.oneOf(
		"", "(shift)", "(bind ?k (shift))", w.addition(),
		fmt.Sprintf(remove, variable)+w.addition(),
		fmt.Sprintf(change, variable, w.oneOf("?k", w.value())),
		fmt.Sprintf(ahead, fmt.Sprintf(change, "?g", "?k")),
		fmt.Sprintf(ahead, fmt.Sprintf(remove, "?g"))+w.addition(),
	)
}
