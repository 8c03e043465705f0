package condition

import (
	"slices"
	"strconv"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A fuzzy-or gives one activation however many of its branches hold, and any of
// its templates may lack a fact. So it becomes an alternative for each choice of
// the templates that have one: a pattern for each of those, a test of the whole
// degree, and a not for each of the rest. At most one alternative holds at a time.

// A Branch is a fuzzy-or, or a part of one.
type Branch struct {
	Pos reader.Pos
	// A pattern has a Template and an Expression, and anything else has Operands.
	Template   *facts.Template
	Expression *fuzzylang.Expression
	Operands   []Branch
	// All is set for an and.
	All bool
}

// Degree combines what measure gives for the patterns.
func (b *Branch) Degree(and fuzzy.TNorm, or fuzzy.SNorm, measure func(pattern *Branch) float64) float64 {
	if b.Template != nil {
		return measure(b)
	}
	degree := b.Operands[0].Degree(and, or, measure)
	for i := 1; i < len(b.Operands); i++ {
		if other := b.Operands[i].Degree(and, or, measure); b.All {
			degree = and.And(degree, other)
		} else {
			degree = or.Or(degree, other)
		}
	}
	return degree
}

// Patterns returns the patterns in b, from left to right.
func (b *Branch) Patterns() []*Branch {
	if b.Template != nil {
		return []*Branch{b}
	}
	var patterns []*Branch
	for i := range b.Operands {
		patterns = append(patterns, b.Operands[i].Patterns()...)
	}
	return patterns
}

func (b *Branch) appendForm(form []byte) []byte {
	if b.Template != nil {
		return b.Expression.AppendForm(append(append(form, b.Template.QualifiedName()...), ' '))
	}
	form = strconv.AppendBool(append(form, '('), b.All)
	for i := range b.Operands {
		form = b.Operands[i].appendForm(form)
	}
	return append(form, ')')
}

// An Either is a fuzzy-or within one alternative.
type Either struct {
	*Branch
	// Present holds the templates that have a fact. The entries that match those
	// start at Entry, and are followed by a not for each of Absent.
	Present, Absent []*facts.Template
	Entry           int
}

// Fact returns the entry that holds the fact for a pattern, if there is one.
func (e *Either) Fact(pattern *Branch) (entry int, ok bool) {
	i := slices.Index(e.Present, pattern.Template)
	return e.Entry + i, i >= 0
}

// Owns reports whether an entry of the alternative is a part of e.
func (e *Either) Owns(entry int) bool {
	return e.Entry <= entry && entry < e.Entry+len(e.Present)+len(e.Absent)
}

func (p *Parser) resolveEither(written *syntax.Condition, c *clause) error {
	branch, err := p.branch(written)
	if err == nil && written.Negated {
		// Inside a not, no degree counts, and it is a plain or.
		return p.resolveGroup(written, c)
	}
	c.op, c.either = opEither, &branch
	return err
}

func (p *Parser) branch(written *syntax.Condition) (Branch, error) {
	b := Branch{Pos: written.Form.Pos, All: written.Kind == syntax.And}
	if !b.All && written.Kind != syntax.FuzzyOr {
		return p.branchPattern(written)
	}
	for i := range written.Operands {
		operand := &written.Operands[i]
		if operand.Address != nil {
			return b, misplaced(operand.Address.Pos).WithHint(bindBesideHint)
		}
		branch, err := p.branch(operand)
		if err != nil {
			return b, err
		}
		b.Operands = append(b.Operands, branch)
	}
	return b, written.Fault
}

const bindBesideHint = "bind a fact with ?f <- (TEMPLATE ?) beside the fuzzy-or"

func misplaced(pos reader.Pos) *diag.Diagnostic {
	return diag.Syntax(pos, "fuzzy-or holds only patterns of fuzzy templates, (and ...) and (fuzzy-or ...)")
}

func (p *Parser) branchPattern(written *syntax.Condition) (Branch, error) {
	form := written.Form
	t := p.Facts.Templates.Find(form.Head())
	switch {
	case form.Head() == "":
		return Branch{}, misplaced(form.Pos).WithHint(bindBesideHint)
	case written.Kind == syntax.Or:
		return Branch{}, misplaced(form.Pos).WithHint("write fuzzy-or here too")
	case written.Kind == syntax.Not:
		return Branch{}, misplaced(form.Pos).WithHint("put the not inside the pattern, as in (heat not high)")
	case t == nil || t.Variable == nil:
		return Branch{}, misplaced(form.Pos).
			WithHint("%s is no fuzzy template; put this beside the fuzzy-or, or use a plain or", form.Head())
	}
	expression, err := p.Facts.Sets.Expression(t.Variable, syntax.ParseSet(form, form.Args()))
	return Branch{Pos: form.Pos, Template: t, Expression: expression}, err
}

// presences returns the alternatives of a fuzzy-or, those with most facts first.
func (p *Parser) presences(c *clause) ([]conjunction, error) {
	var templates []*facts.Template
	for _, pattern := range c.either.Patterns() {
		if !slices.Contains(templates, pattern.Template) {
			templates = append(templates, pattern.Template)
		}
	}
	const mostBits = 30
	if limit := p.Machine.Limits.Alternatives; 1<<min(len(templates), mostBits)-1 > limit {
		return nil, diag.Locate(diag.Limit("a fuzzy-or of %d templates needs more than the limit of %d alternatives", len(templates), limit).
			WithHint("divide it among several rules"), c.pos)
	}
	var all []conjunction
	for lacking := range 1<<len(templates) - 1 {
		e := &Either{Branch: c.either}
		for i, t := range templates {
			if lacking&(1<<(len(templates)-1-i)) == 0 {
				e.Present = append(e.Present, t)
			} else {
				e.Absent = append(e.Absent, t)
			}
		}
		if e.Degree(fuzzy.Minimum, fuzzy.Maximum, e.isPresent) > 0 {
			all = append(all, e.elements(c))
		}
	}
	return all, nil
}

func (e *Either) isPresent(pattern *Branch) float64 {
	if slices.Contains(e.Present, pattern.Template) {
		return 1
	}
	return 0
}

func (e *Either) elements(c *clause) conjunction {
	var elements conjunction
	for i, t := range slices.Concat(e.Present, e.Absent) {
		anyValue := factPattern(t)
		anyValue.Slots = []Slot{{Pos: c.pos, Constraint: &t.Slots[0].Constraint, Fields: []syntax.Field{{Pos: c.pos}}}}
		elements = append(elements, element{kind: rete.Positive, pos: c.pos, logical: c.logical, pattern: anyValue})
		if i >= len(e.Present) {
			elements[i].kind = rete.Negative
		}
	}
	elements[len(e.Present)-1].either = e
	return elements
}

// either notes a fuzzy-or whose last fact makes the given entry, and returns
// its test. A fuzzy template has one fact, so the test need not ask the token.
func (a *analysis) either(e Either, entry int) test {
	e.Entry = entry + 1 - len(e.Present)
	a.result.Eithers = append(a.result.Eithers, e)
	p, form := a.Parser, e.appendForm(nil)
	for _, t := range e.Absent {
		form = append(append(form, t.QualifiedName()...), ' ')
	}
	measure := func(pattern *Branch) float64 {
		if f := pattern.Template.Newest(); f != nil && slices.Contains(e.Present, pattern.Template) {
			return pattern.Expression.Degree(f.Slot(0))
		}
		return 0
	}
	holds := func() bool { return p.Passes(e.Degree(fuzzy.Minimum, fuzzy.Maximum, measure)) }
	return test{parts: []func() bool{holds}, form: form, complexity: 1}
}
