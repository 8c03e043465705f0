package lint

import (
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file warns of taking the centre of an area where there is none.

// noteShape notes that the program gives a template, which may be nil, a value.
func (c *checker) noteShape(t *facts.Template, set syntax.Set) {
	if t != nil && t.Variable != nil {
		c.noteSpike(t, isSpike(t, set.Items))
	}
}

func (c *checker) noteSpike(t *facts.Template, spike bool) {
	allSpikes, known := c.spiky[t]
	c.spiky[t] = spike && (allSpikes || !known)
}

// isSpike reports whether a set of t, as it is written, is sure to have no area.
func isSpike(t *facts.Template, set []reader.Node) bool {
	if isSugeno(t.Variable) {
		return false // Its numbers have weights, which count as areas.
	}
	if len(set) == 1 && strings.EqualFold(set[0].Head(), "pi") {
		return isZero(set[0].Item(1))
	}
	if len(set) > 0 && set[0].Kind == reader.List {
		return len(set) == 3 && !slices.ContainsFunc(set, func(p reader.Node) bool {
			return len(p.Items) != 2 || p.Items[0].Pos.Text() != set[0].Item(0).Pos.Text()
		}) && isZero(&set[0].Items[1]) && isZero(&set[2].Items[1])
	}
	return len(set) > 0 && !slices.ContainsFunc(set, func(word reader.Node) bool {
		term, isTerm := t.Variable.Term(word.Text)
		if word.Kind != reader.Symbol || !isTerm {
			return !word.IsSymbol("or") && !word.IsSymbol("very") && !word.IsSymbol("somewhat")
		}
		_, hasArea := t.Variable.Centroid(term.Set)
		return hasArea
	})
}

func isSugeno(v *fuzzy.Variable) bool { return v.Method != nil && v.Method.Sugeno }

func isZero(n *reader.Node) bool { return n.IsNumber() && n.Float() == 0 }

// checkSpikes warns if d takes the centre of the area of a value of t, which may be nil.
func (c *checker) checkSpikes(d defuzzified, t *facts.Template) {
	if t == nil || d.function.Defuzzifies != eval.ByArea || !c.spiky[t] {
		return
	}
	if c.isBuiltAsText(t.Name) || c.open {
		return
	}
	c.report(diag.Warn(d.arg.Pos, spikesID, "the values of %s are spikes, which have no area, so %s always gives %g",
		t.Name, d.function.Name, (t.Variable.From+t.Variable.To)/2).
		WithHint("use maximum-defuzzify for the highest spike, or give the values some width"))
}
