package model

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fuzzyclips/reader"
)

// A writer builds a program, and remembers where each piece of it came from.
type writer struct {
	text    strings.Builder
	offsets []int
	origins []reader.Pos
}

// from says where all that is written next comes from.
func (w *writer) from(origin reader.Pos) {
	w.offsets = append(w.offsets, w.text.Len())
	w.origins = append(w.origins, origin)
}

func (w *writer) origin(offset int) reader.Pos {
	next, _ := slices.BinarySearch(w.offsets, offset+1)
	return w.origins[next-1]
}

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		w.text.WriteString(text)
	}
}

func (m *model) write() *reader.Source {
	w := new(writer)
	w.from(m.start)
	w.comment("Translated from " + filepath.Base(m.start.File()) + ".")
	w.comment(m.description)
	for _, line := range m.preface {
		w.comment(line)
	}
	for _, v := range slices.Concat(m.inputs, m.outputs) {
		w.template(v, v.declarations())
	}
	for _, v := range m.relays {
		w.template(v, nil)
	}
	for _, r := range m.rules {
		w.rule(r)
	}
	return reader.NewTranslation(w.text.String(), w.origin)
}

func (w *writer) comment(text string) {
	if text != "" {
		w.put("; ", printable(text), "\n")
	}
}

func quoted(text string) string {
	return `"` + strings.ReplaceAll(strings.ReplaceAll(printable(text), `\`, `\\`), `"`, `\"`) + `"`
}

// numeral has an exponent only where the digits would be many.
func numeral(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// A declaration is a name and a value within (declare ...).
type declaration struct{ name, value string }

// declared adds a method unless it is the one that CLIPS takes anyway.
func declared(all []declaration, name string, m method, usual string) []declaration {
	if cmp.Or(m.keyword, usual) == usual {
		return all
	}
	return append(all, declaration{name, m.keyword})
}

func (v *variable) declarations() []declaration {
	all := []declaration{{"bounds", "open"}}
	if v.clamped {
		all[0].value = "clamp"
	}
	if !v.isOutput {
		return all
	}
	usualAggregation, usualDefuzzifier := "max", "centroid"
	if v.isSugeno() {
		usualAggregation, usualDefuzzifier = "sum", "weighted-average"
	}
	all = declared(all, "implication", v.implication, "min")
	all = declared(all, "aggregation", v.aggregation, usualAggregation)
	all = declared(all, "defuzzifier", v.defuzzifier, usualDefuzzifier)
	if fallback := v.fallback; isFinite(fallback) && !v.disabled {
		if v.clamped {
			fallback = min(max(fallback, v.from), v.to)
		}
		all = append(all, declaration{"default", numeral(fallback)})
	}
	return all
}

func (r *rule) declarations() (all []declaration) {
	if r.stage > 0 {
		all = append(all, declaration{"salience", strconv.Itoa(-r.stage)})
	}
	if r.weight != 1 {
		all = append(all, declaration{"weight", numeral(r.weight)})
	}
	isOther := func(c clause) bool {
		return c.variable.isOutput && !c.variable.isSugeno() && c.variable.implication.keyword != r.implication.keyword
	}
	if slices.ContainsFunc(r.then, isOther) {
		all = declared(all, "implication", r.implication, "")
	}
	return declared(declared(all, "fuzzy-and", r.and, "min"), "fuzzy-or", r.or, "max")
}

func (w *writer) declare(all []declaration) {
	if len(all) == 0 {
		return
	}
	w.put("\n  (declare")
	for _, d := range all {
		w.put(" (", d.name, " ", d.value, ")")
	}
	w.put(")")
}

func (w *writer) template(v *variable, declarations []declaration) {
	w.from(v.pos)
	w.put("\n(deftemplate ", v.symbol)
	if v.description != "" {
		w.put(" ", quoted(v.description))
	} else if v.symbol != v.name {
		w.put(" ", quoted(v.name))
	}
	w.put(" ", numeral(v.from), " ", numeral(v.to))
	w.declare(declarations)
	lead := "\n  (("
	for i, t := range v.terms {
		w.from(t.pos)
		w.put(lead, t.symbol)
		lead = "\n   ("
		w.shape(t)
		w.put(")")
		if i == len(v.terms)-1 {
			w.put("))")
		}
		if t.symbol != t.name {
			w.put(" ; ", quoted(t.name))
		}
	}
	w.put("\n")
}

func (w *writer) shape(t *term) {
	if t.kind == points {
		for point := range slices.Chunk(t.numbers, 2) {
			w.put(" (", numeral(point[0]), " ", numeral(point[1]), ")")
		}
		return
	}
	var words []string
	for i, x := range t.numbers {
		switch {
		case t.kind == linear && x == 0 && (i < len(t.inputs) || len(words) > 0):
		case i < len(t.inputs):
			words = append(words, numeral(x), t.inputs[i].symbol)
		default:
			words = append(words, numeral(x))
		}
	}
	k := t.kind
	if k == linear && len(words) == 1 {
		k = constant
	}
	w.put(" (", string(k), " ", strings.Join(words, " "), ")")
}

func (w *writer) rule(r *rule) {
	w.from(r.pos)
	w.put("\n(defrule ", r.symbol)
	w.declare(r.declarations())
	conditions := []condition{r.when}
	if !r.when.isClause() && !r.when.isOr {
		conditions = r.when.operands
	}
	for _, c := range conditions {
		w.put("\n  ")
		w.condition(c, r.pos)
	}
	w.put("\n  =>\n  (assert")
	for _, c := range r.then {
		w.put(" ")
		w.clause(c, r.pos)
	}
	w.put("))\n")
}

func (w *writer) condition(c condition, rule reader.Pos) {
	switch {
	case c.isClause():
		w.clause(c.clause, rule)
		return
	case c.isOr:
		w.put("(fuzzy-or")
	default:
		w.put("(and")
	}
	for _, operand := range c.operands {
		w.put(" ")
		w.condition(operand, rule)
	}
	w.put(")")
}

func (w *writer) clause(c clause, rule reader.Pos) {
	w.from(c.pos)
	w.put("(", c.variable.symbol, " ")
	for _, hedge := range c.hedges {
		w.put(hedge, " ")
	}
	w.put(c.term.symbol, ")")
	w.from(rule)
}
