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
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Branch is a fuzzy-or, or a part of one.
type Branch struct {
	Pos reader.Pos
	// A pattern has a Template and an Expression, and anything else has Operands.
	Template   *facts.Template
	Expression *fuzzylang.Expression
	Operands   []Branch
	// All is set for an and.
	All bool

	// place is that of a pattern's template among those of the whole fuzzy-or.
	place int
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
	// Templates holds those of its patterns, each once. It makes as many entries of
	// a token, from Entry on: the facts in that order, and a star for each that lacks one.
	Templates []*facts.Template
	Entry     int

	// isOneChoice is set if it holds only while just the absent templates lack a fact.
	isOneChoice bool
	absent      []*facts.Template
}

func newEither(root *Branch) *Either {
	e := &Either{Branch: root}
	places := make(map[*facts.Template]int)
	for _, pattern := range root.Patterns() {
		if _, known := places[pattern.Template]; !known {
			places[pattern.Template] = len(e.Templates)
			e.Templates = append(e.Templates, pattern.Template)
		}
		pattern.place = places[pattern.Template]
	}
	return e
}

// Owns reports whether an entry of the alternative is a part of e.
func (e *Either) Owns(entry int) bool { return e.Entry <= entry && entry < e.Entry+len(e.Templates) }

// usualEntries is room for the entries of most tokens.
const usualEntries = 16

// Measure returns how far e holds for the entries of a token, which may end before its
// stars. The function measures one pattern, and a pattern without a fact counts as 0.
func (e *Either) Measure(entities []*rete.Entity, and fuzzy.TNorm, or fuzzy.SNorm,
	of func(*fuzzylang.Expression, value.Value) float64,
) float64 {
	var room [usualEntries]*rete.Entity
	byTemplate := slices.Grow(room[:0], len(e.Templates))[:len(e.Templates)]
	place := 0
	for _, entity := range entities[e.Entry:min(len(entities), e.Entry+len(e.Templates))] {
		if entity != nil {
			place += slices.Index(e.Templates[place:], facts.Of(entity.Address()).Template())
			byTemplate[place] = entity
		}
	}
	return e.Degree(and, or, func(pattern *Branch) float64 {
		if entity := byTemplate[pattern.place]; entity != nil {
			return of(pattern.Expression, entity.Fields()[0])
		}
		return 0
	})
}

func (p *Parser) resolveEither(written *syntax.Condition, c *clause) error {
	branch, err := p.branch(written)
	switch {
	case err != nil:
		return err
	case written.Negated:
		// Inside a not, no degree counts, and it is a plain or.
		return p.resolveGroup(written, c)
	}
	c.op = opEither
	c.either = newEither(&branch)
	return nil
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
