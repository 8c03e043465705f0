// Package fuzzylang owns the ways in which a program writes fuzzy sets: points,
// shapes, curves, linguistic expressions, and the body of a fuzzy deftemplate.
package fuzzylang

import (
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Parser reads the fuzzy sets of one environment.
type Parser struct {
	Machine *eval.Machine
	Hedges  fuzzy.Hedges
	// HedgeFunctions holds what each hedge that a program added calls.
	HedgeFunctions map[string]*eval.Function
	// Templates finds the inputs of linear terms.
	Templates Templates
	// Known holds values that are taken as they are, without their hedges.
	Known []construct.Hedged

	definitions map[*fuzzy.Variable]*Definition
}

// Templates finds fuzzy templates by name.
type Templates interface {
	// FuzzyTemplate returns the template, or an error with the given identifier.
	FuzzyTemplate(id, name string) (*facts.Template, error)
}

// CheckSize returns an error if a set has more points than the limit.
func (p *Parser) CheckSize(set fuzzy.Set) error { return p.checkPoints(len(set)) }

// CheckValue is CheckSize for a fuzzy value, whose set may not have been built.
func (p *Parser) CheckValue(v value.Value) error {
	return p.checkPoints(v.Points(p.Machine.Limits.FuzzyPoints))
}

func (p *Parser) checkPoints(count int) error {
	if limit := p.Machine.Limits.FuzzyPoints; count > limit {
		return diag.Limit("a fuzzy set of %d points is over the limit of %d", count, limit)
	}
	return nil
}

// Compile compiles a set. What has only literals is computed now.
func (p *Parser) Compile(c *eval.Compiler, v *fuzzy.Variable, set syntax.Set) (eval.Expr, error) {
	form, nodes := set.Form, set.Items
	if len(nodes) == 1 && nodes[0].Kind == reader.Symbol {
		if l := p.LinearTerm(v, nodes[0].Text); l != nil {
			return eval.Expr{Code: l.code(v, nodes[0].Text, form.Pos), Types: value.FuzzyValues, Pos: form.Pos}, nil
		}
	}
	if set.IsLinguistic() {
		e, err := p.Expression(v, set)
		if err != nil {
			return eval.Expr{}, err
		}
		return eval.Constant(e.constant, form.Pos), nil
	}
	written, err := p.outline(set, c.Expr)
	if err != nil {
		return eval.Expr{}, err
	}
	if numbers := written.constants(); numbers != nil {
		result, err := written.value(v, numbers)
		return eval.Constant(result, form.Pos), err
	}
	return eval.Expr{Code: p.code(written, v), Types: value.FuzzyValues, Pos: form.Pos}, nil
}
