package fuzzylang

import (
	"math"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A Definition is the body of a fuzzy deftemplate.
type Definition struct {
	Variable *fuzzy.Variable
	// Uses holds the templates that its linear terms read.
	Uses []*construct.Header

	linear      map[string]*Linear
	expressions map[string]*Expression
}

// Install puts a definition in force.
func (p *Parser) Install(d *Definition) {
	if p.definitions == nil {
		p.definitions = make(map[*fuzzy.Variable]*Definition)
	}
	p.definitions[d.Variable] = d
}

// Forget drops what is known of a variable whose template has been deleted.
func (p *Parser) Forget(v *fuzzy.Variable) { delete(p.definitions, v) }

// Define reads the body of a fuzzy deftemplate.
func (p *Parser) Define(name string, written *syntax.FuzzyVariable) (*Definition, error) {
	if written.To == nil {
		return nil, written.Fault
	}
	v := &fuzzy.Variable{Name: name, Universe: fuzzy.Universe{From: written.From.Float(), To: written.To.Float()}}
	if size := v.To - v.From; size < 0 || math.IsInf(size, 0) || math.IsNaN(size) {
		return nil, diag.Syntax(written.From.Pos, "a universe cannot run from %g to %g", v.From, v.To)
	}
	if written.Fault != nil {
		return nil, written.Fault
	}
	if written.Units != nil {
		v.Units = written.Units.Text
	}
	terms := written.Terms
	needsMethod := func(term syntax.TermDefinition) bool { return term.IsSugeno() || curveOf(term.Set.Items) != nil }
	if written.Declare != nil || slices.ContainsFunc(terms, needsMethod) {
		method, err := parseMethod(written.Declare, terms[0].IsSugeno())
		if err != nil {
			return nil, err
		}
		v.Method = method
	}
	d := &Definition{Variable: v, expressions: make(map[string]*Expression)}
	for i := range terms {
		if err := p.term(d, &terms[i]); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (p *Parser) term(d *Definition, term *syntax.TermDefinition) error {
	v, node := d.Variable, term.Form
	name := node.Head()
	switch {
	case name == "":
		return diag.Syntax(node.Pos, "expected a term, such as (warm (10 0) (20 1) (30 0))").
			WithHint(syntax.VariableSyntax)
	case term.IsSugeno() != (v.Method != nil && v.Method.Sugeno):
		return diag.Syntax(node.Pos, "the terms of %s must be all sets, or else all constant or linear", v.Name)
	case term.IsSugeno():
		return p.sugenoTerm(d, node)
	case term.Set.IsLinguistic():
		defined, err := p.Expression(v, term.Set)
		if err != nil {
			return err
		}
		return taken(node, v.DefineAs(name, defined.Pattern))
	}
	written, err := p.outline(term.Set, literal)
	if err != nil {
		return err
	}
	if written.curve != nil {
		curve, err := written.curve.make(written.arguments(written.constants()))
		if err != nil {
			return faultyTerm(v, node, err)
		}
		return taken(node, v.DefineCurve(name, curve))
	}
	set, err := written.term(v.Reach(), written.constants())
	if err != nil {
		// If the term is sound in a universe without limits, then the limits are the cause.
		unlimited := fuzzy.Universe{From: -math.MaxFloat32, To: math.MaxFloat32}
		if _, fault := written.term(unlimited, written.constants()); fault == nil {
			return faultyTerm(v, node, err).WithHint("move the corner, or put (declare (bounds open)) " +
				"before the terms to have the term cut off at the limit")
		}
		return faultyTerm(v, node, err)
	}
	return taken(node, v.Define(name, set))
}

func faultyTerm(v *fuzzy.Variable, term *reader.Node, fault error) *diag.Diagnostic {
	return diag.Syntax(term.Pos, "in the term %s of %s, %w", term.Head(), v.Name, fault)
}

// taken places the error for a name that is taken, and passes nil.
func taken(term *reader.Node, err error) error {
	if err != nil {
		return diag.Syntax(term.Pos, "%w", err)
	}
	return nil
}
