package condition

import (
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/fuzzylang"
)

// Passes reports whether a fuzzy condition that holds to some degree matches.
func (p *Parser) Passes(degree float64) bool { return degree > 0 && fuzzy.Reaches(degree, p.Alpha) }

// overlapTest returns the test that a field matches a linguistic expression.
//
//go:noinline
func (p *Parser) overlapTest(expression *fuzzylang.Expression, at rete.Field) func() bool {
	n := p.Network
	return func() bool { return p.Passes(expression.Degree(n.Right(&at))) }
}

// overlap compiles the linguistic expression of a fuzzy slot.
func (j *joining) overlap(s *Slot, at rete.Field) test {
	if j.inBasis {
		j.result.FuzzyTests = append(j.result.FuzzyTests, FuzzyTest{j.entry, s.Index, s.Set})
	}
	form := fieldForm(at, true)
	return test{complexity: 1, form: s.Set.AppendForm(form), parts: []func() bool{j.overlapTest(s.Set, at)}}
}
