package generate

import "fmt"

// calls returns a program without rules. It extends long lists, makes computed
// calls and sends messages, while what those depend on is redefined.
func calls(seed uint64) string {
	w := newWriter(seed)
	w.line("(defglobal ?*a* = (create$) ?*b* = (create$) ?*c* = (create$))")
	w.line("(defclass BASE (is-a USER))\n(defclass SUB (is-a BASE))")
	w.line("(make-instance base of BASE)\n(make-instance sub of SUB)")
	w.line("(deffunction f ($?args) 0)\n(deffunction g ($?args) 1)")
	w.line("(deffunction call (?name $?args) (funcall ?name (expand$ ?args)))")
	list := func() string { return w.oneOf("?*a*", "?*b*", "?*c*") }
	for step := range 60 {
		switch w.IntN(9) {
		case 0, 1:
			w.line("(loop-for-count (?i %d) (bind %s (create$ %[2]s ?i)))", w.IntN(20), list())
		case 2:
			w.line("(bind %s (create$ %s %d))", list(), list(), step)
		case 3:
			w.line("(bind %s (subseq$ %s %d %d))", list(), list(), 1+w.IntN(3), 15+w.IntN(20))
		case 4:
			w.line("(deffunction %s ($?args) (create$ %d ?args))", w.oneOf("f", "g"), step)
		case 5:
			w.line("(call %s %d %s)", w.oneOf("f", "g", "+", "max", "str-cat"), step, w.oneOf("", "1", "2 3", "x"))
		case 6:
			w.line("(defmessage-handler %s %s %s () (printout t %d crlf))",
				w.oneOf("BASE", "SUB"), w.oneOf("m", "n"), w.oneOf("before", "primary", "after"), step)
		case 7:
			w.line("(send %s %s)", w.oneOf("[base]", "[sub]"), w.oneOf("m", "n"))
		default:
			inner := fmt.Sprintf("(create$ (%s %d) text)", w.oneOf("f", "g"), step)
			w.line("(eval %q)", fmt.Sprintf("(create$ (eval %q) (g %d))", inner, step))
		}
	}
	w.line("(show-defglobals)")
	return w.text.String()
}
