package lint

import (
	"fmt"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/reader"
)

// checkCoverage warns of inputs at which no term of a variable applies. It
// leaves out a variable whose terms nothing tests although it has another use,
// since gaps do no harm there, and one whose patterns reach beyond the terms.
func (c *checker) checkCoverage() {
	tested, beyond := make(map[string]bool), make(map[string]bool)
	for _, r := range c.rules {
		for _, p := range r.patterns {
			for _, test := range p.FuzzyTests() {
				name := test.Template.Name
				tested[name] = true
				beyond[name] = beyond[name] || p.Negated || slices.ContainsFunc(test.Items, func(n reader.Node) bool {
					return n.IsSymbol("not") || n.IsSymbol("above") || n.IsSymbol("below")
				})
			}
		}
	}
	used := c.otherUses()
	for _, t := range c.Facts.Templates.All() {
		if t.Variable == nil || isSugeno(t.Variable) || beyond[t.Name] || used[t.Name] && !tested[t.Name] {
			continue
		}
		if stretches := gaps(t.Variable); stretches != nil {
			c.report(diag.Warn(t.Pos, uncoveredID, "no term of %s covers %s", t.Name, diag.List(stretches)).
				WithHint("an input there matches no term; widen the terms until they overlap, or add one"))
		}
	}
}

// otherUses returns the templates that are results, or that a linear term reads.
func (c *checker) otherUses() map[string]bool {
	used := make(map[string]bool)
	for _, r := range c.rules {
		for _, relation := range r.asserts {
			used[relation] = true
		}
	}
	for _, t := range c.Facts.Templates.All() {
		for _, slot := range t.Slots {
			if slot.Fuzzy != nil && used[t.Name] {
				used[slot.Fuzzy.Name] = true
			}
		}
		if t.Variable == nil {
			continue
		}
		if _, hasDefault := factlang.Default(t.Variable); hasDefault {
			used[t.Name] = true
		}
		for _, term := range t.Variable.Terms() {
			for _, input := range c.Facts.Sets.Inputs(t.Variable, term.Name) {
				used[input.Name] = true
			}
		}
	}
	return used
}

// reaches reports whether a term applies at x by its formula, whose tails go on
// where its points have come down to 0.
func reaches(v *fuzzy.Variable, x float64) bool {
	spike := spikeAt(x)
	return v.Method != nil && slices.ContainsFunc(v.Terms(), func(term fuzzy.Value) bool {
		pattern, err := v.ParsePattern([]string{term.Name}, nil)
		return err == nil && pattern.Possibility(spike) > 0
	})
}

// gaps returns the stretches of the universe at which every term is 0. A lone
// term is not meant to cover it.
func gaps(v *fuzzy.Variable) (stretches []string) {
	terms := v.Terms()
	if len(terms) < 2 {
		return nil
	}
	union := terms[0].Set
	for _, term := range terms[1:] {
		union = v.Union(union, term.Set)
	}
	points := slices.Concat(fuzzy.Set{{X: v.From, Y: union[0].Y}}, union, fuzzy.Set{{X: v.To, Y: union[len(union)-1].Y}})
	for i := 0; i < len(points); i++ {
		from := points[i]
		for from.Y == 0 && i+1 < len(points) && points[i+1].Y == 0 {
			i++
		}
		// Terms that are meant to touch may miss by a rounding error.
		if to := points[i]; to.X-from.X > 1e-9*(v.To-v.From) && !reaches(v, (from.X+to.X)/2) {
			stretches = append(stretches, fmt.Sprintf("%.6g to %.6g", from.X, to.X))
		}
	}
	return stretches
}

// checkReach warns of a term that lies wholly outside its universe, as only one of a variable with a method can.
func (c *checker) checkReach(v *fuzzy.Variable, written *reader.Node) {
	// A curve never quite comes down to 0.
	const negligible = 1e-6
	term, defined := v.Term(written.Head())
	// A term that is written as 0 everywhere is meant to be so.
	rises := slices.ContainsFunc(written.Args(), func(n reader.Node) bool { return n.Head() != "" || !isZero(n.Item(1)) })
	if defined && rises && v.Method != nil && !isSugeno(v) && term.Set.Height() < negligible {
		c.report(diag.Warn(written.Pos, uncoveredID, "the term %s lies wholly outside the range of %s, which is %g to %g", term.Name, v.Name, v.From, v.To).
			WithHint("within the range, its rules have no effect; move the term, or widen the range"))
	}
}
