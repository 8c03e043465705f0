package generate

import "strings"

// longStrings returns a program that measures and cuts texts which are long enough to have an index.
func longStrings(seed uint64) string {
	w := newWriter(seed)
	letters := []string{"a", "b", " ", "é", "ж", "語", "🙂"}
	letters = letters[:3+w.IntN(5)]
	var text strings.Builder
	for range 100 + w.IntN(400) {
		text.WriteString(w.oneOf(letters...))
	}
	w.line(`(defglobal ?*text* = "%s")`, text.String())
	for range 30 {
		start := w.IntN(520) - 10
		w.line("(sub-string %d %d ?*text*)", start, start+w.IntN(40)-3)
		if w.oneIn(4) {
			w.line("(str-length (bind ?*text* (str-cat (sub-string %d 999 ?*text*) %q)))", w.IntN(9), w.oneOf(letters...))
		}
	}
	return w.text.String()
}
