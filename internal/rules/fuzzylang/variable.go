package fuzzylang

import (
	"math"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/reader"
)

// A Definition is the body of a fuzzy deftemplate.
type Definition struct {
	Variable *fuzzy.Variable
	// Uses holds the templates that its linear terms read.
	Uses []*construct.Header

	linear      map[string]*linear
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

// IsVariable reports whether the body of a deftemplate starts with a universe.
func IsVariable(body []reader.Node) bool { return len(body) > 0 && body[0].IsNumber() }

const variableSyntax = "write (deftemplate NAME FROM TO [UNITS] ((TERM SET)...))"

// Define reads the body of a fuzzy deftemplate.
func (p *Parser) Define(name string, form *reader.Node, body []reader.Node) (*Definition, error) {
	if len(body) < 2 || !body[1].IsNumber() {
		return nil, diag.Syntax(construct.PosOf(form, body[1:]), "expected the upper limit of the universe").WithHint(variableSyntax)
	}
	v := &fuzzy.Variable{Name: name, Universe: fuzzy.Universe{From: body[0].Float(), To: body[1].Float()}}
	if size := v.To - v.From; size < 0 || math.IsInf(size, 0) || math.IsNaN(size) {
		return nil, diag.Syntax(body[0].Pos, "a universe cannot run from %g to %g", v.From, v.To)
	}
	if body = body[2:]; len(body) > 0 && (body[0].Kind == reader.Symbol || body[0].Kind == reader.String) {
		v.Units, body = body[0].Text, body[1:]
	}
	var declare *reader.Node
	if len(body) > 0 && body[0].Head() == "declare" {
		declare, body = &body[0], body[1:]
	}
	if len(body) > 1 && body[1].Head() == "declare" {
		return nil, diag.Syntax(body[1].Pos, "declare must come once, before the terms")
	}
	if len(body) != 1 || len(body[0].Items) == 0 {
		return nil, diag.Syntax(construct.PosOf(form, body), "expected all the terms, at least one, in a single pair of parentheses").
			WithHint(variableSyntax)
	}
	terms := body[0].Items
	if declare != nil || slices.ContainsFunc(terms, func(term reader.Node) bool { return isSugeno(&term) || curveOf(term.Args()) != nil }) {
		var err error
		if v.Method, err = parseMethod(declare, isSugeno(&terms[0])); err != nil {
			return nil, err
		}
	}
	d := &Definition{Variable: v, expressions: make(map[string]*Expression)}
	for i := range terms {
		if err := p.term(d, &terms[i]); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (p *Parser) term(d *Definition, node *reader.Node) error {
	v, name, nodes := d.Variable, node.Head(), node.Args()
	switch {
	case name == "":
		return diag.Syntax(node.Pos, "expected a term, such as (warm (10 0) (20 1) (30 0))").WithHint(variableSyntax)
	case isSugeno(node) != (v.Method != nil && v.Method.Sugeno):
		return diag.Syntax(node.Pos, "the terms of %s must be all sets, or else all constant or linear", v.Name)
	case isSugeno(node):
		return p.sugenoTerm(d, node)
	case isExpression(nodes):
		defined, err := p.Expression(v, node, nodes)
		if err != nil {
			return err
		}
		return taken(node, v.DefineAs(name, defined.Pattern))
	}
	written, err := p.outline(nodes, node, literal)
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
		if _, elsewhere := written.term(fuzzy.Universe{From: -math.MaxFloat32, To: math.MaxFloat32}, written.constants()); elsewhere == nil {
			return faultyTerm(v, node, err).WithHint("move the corner, or put (declare (bounds open)) before the terms to have the term cut off at the limit")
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
