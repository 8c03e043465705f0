// Package fuzzylang owns the ways in which a program writes fuzzy sets: points,
// shapes, linguistic expressions, and the body of a fuzzy deftemplate.
package fuzzylang

import (
	"errors"
	"math"
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/memo"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Parser reads the fuzzy sets of one environment.
type Parser struct {
	Machine *eval.Machine
	Hedges  fuzzy.Hedges
	// Known holds values that are taken as they are, without their hedges.
	Known []construct.Hedged

	computed memo.Table[filled, value.Value]
}

// IsVariable reports whether the body of a deftemplate starts with a universe.
func IsVariable(body []reader.Node) bool { return len(body) > 0 && body[0].IsNumber() }

const variableSyntax = "write (deftemplate NAME FROM TO [UNITS] ((TERM SET)...))"

// Variable reads the body of a fuzzy deftemplate.
func (p *Parser) Variable(name string, form *reader.Node, body []reader.Node) (*fuzzy.Variable, error) {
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
	if len(body) != 1 || len(body[0].Items) == 0 {
		return nil, diag.Syntax(construct.PosOf(form, body), "expected all the terms, at least one, in a single pair of parentheses").
			WithHint(variableSyntax)
	}
	for i := range body[0].Items {
		if err := p.term(v, &body[0].Items[i]); err != nil {
			return nil, err
		}
	}
	return v, nil
}

func (p *Parser) term(v *fuzzy.Variable, node *reader.Node) error {
	if node.Head() == "" {
		return diag.Syntax(node.Pos, "expected a term, such as (warm (10 0) (20 1) (30 0))").WithHint(variableSyntax)
	}
	var set fuzzy.Set
	if nodes := node.Args(); isExpression(nodes) {
		defined, err := p.Expression(v, node, nodes)
		if err != nil {
			return err
		}
		set = defined.Set
	} else {
		written, err := p.outline(nodes, node, literal)
		if err != nil {
			return err
		}
		if set, err = written.set(v, written.constants(), fuzzy.Universe.Term); err != nil {
			return diag.Syntax(node.Pos, "in the term %s of %s, %w", node.Head(), v.Name, err)
		}
	}
	if err := v.Define(node.Head(), set); err != nil {
		return diag.Syntax(node.Pos, "%w", err)
	}
	return nil
}

func isExpression(nodes []reader.Node) bool { return len(nodes) == 0 || nodes[0].Kind != reader.List }

// Expression returns the value of the linguistic expression that nodes, the
// last items of form, spell.
func (p *Parser) Expression(v *fuzzy.Variable, form *reader.Node, nodes []reader.Node) (fuzzy.Value, error) {
	words := make([]string, len(nodes))
	for i := range nodes {
		if words[i] = nodes[i].Text; nodes[i].Kind != reader.Symbol {
			return fuzzy.Value{}, notAWord(v, &nodes[i])
		}
	}
	result, err := p.parse(v, words)
	if fault, ok := errors.AsType[*fuzzy.ParseError](err); ok {
		return result, p.explain(v, fault, construct.PosOf(form, nodes[fault.Index:]))
	}
	if err == nil {
		err = p.CheckSize(result.Set)
	}
	return result, diag.Locate(err, form.Pos)
}

// parse leaves with the definition being made what a user's hedge computes.
func (p *Parser) parse(v *fuzzy.Variable, words []string) (fuzzy.Value, error) {
	origin := p.Machine.Modules.Defining()
	if origin == nil {
		return v.Parse(words, &p.Hedges)
	}
	written := strings.Join(words, " ")
	isThis := func(h construct.Hedged) bool { return h.Variable == v.Name && h.Words == written }
	var result fuzzy.Value
	if i := slices.IndexFunc(p.Known, isThis); i >= 0 {
		result = fuzzy.Value{Variable: v, Name: p.Known[i].Name, Set: p.Known[i].Set}
	} else {
		var err error
		if result, err = v.Parse(words, &p.Hedges); err != nil || !slices.ContainsFunc(words, p.isUserHedge) {
			return result, err
		}
	}
	if !slices.ContainsFunc(origin.Hedged, isThis) {
		origin.Hedged = append(origin.Hedged, construct.Hedged{Variable: v.Name, Words: written, Name: result.Name, Set: result.Set})
	}
	return result, nil
}

func (p *Parser) isUserHedge(word string) bool {
	var builtIn fuzzy.Hedges
	return builtIn.Find(word) == nil && p.Hedges.Find(word) != nil
}

func notAWord(v *fuzzy.Variable, node *reader.Node) error {
	d := diag.Syntax(node.Pos, "%s cannot be part of a linguistic expression of %s", node.Pos.Text(), v.Name)
	switch node.Kind {
	case reader.InstanceName:
		return d.WithHint("put blanks around the brackets: [ %s ]", node.Text)
	case reader.Integer, reader.Float:
		return d.WithHint("a crisp input is asserted as (%s (%s 0) (%[2]s 1) (%[2]s 0)), and matched by terms", v.Name, node.Text)
	}
	return d.WithHint("use hedges, and, or, [ ] and the terms %s", diag.List(termNames(v)))
}

func (p *Parser) explain(v *fuzzy.Variable, fault *fuzzy.ParseError, pos reader.Pos) error {
	d := diag.Syntax(pos, "%w", fault)
	if !fault.Unknown {
		return d
	}
	terms := termNames(v)
	if near := diag.Nearest(pos.Text(), slices.Concat(terms, p.Hedges.Names())); near != "" {
		return d.WithHint("did you mean %s? the terms are %s", near, diag.List(terms))
	}
	return d.Choices("", "terms", terms)
}

// termNames returns the names of a variable's terms.
func termNames(v *fuzzy.Variable) []string {
	var names []string
	for _, term := range v.Terms() {
		names = append(names, term.Name)
	}
	return names
}

// CheckSize returns an error if a set has more points than the limit.
func (p *Parser) CheckSize(set fuzzy.Set) error { return p.checkPoints(len(set)) }

func (p *Parser) checkPoints(count int) error {
	if limit := p.Machine.Limits.FuzzyPoints; count > limit {
		return diag.Limit("a fuzzy set of %d points is over the limit of %d", count, limit)
	}
	return nil
}

// Compile compiles the set that nodes, the last items of form, describe. What
// has only literals is computed now.
func (p *Parser) Compile(c *eval.Compiler, v *fuzzy.Variable, form *reader.Node, nodes []reader.Node) (eval.Expr, error) {
	if len(nodes) > 1 && nodes[0].IsSymbol("#") {
		nodes = nodes[1:]
	}
	if isExpression(nodes) {
		result, err := p.Expression(v, form, nodes)
		return eval.Constant(value.Fuzzy(result), form.Pos), err
	}
	written, err := p.outline(nodes, form, c.Expr)
	if err != nil {
		return eval.Expr{}, err
	}
	if numbers := written.constants(); numbers != nil {
		result, err := written.value(v, numbers)
		return eval.Constant(result, form.Pos), err
	}
	return eval.Expr{Code: p.code(written, v), Types: value.FuzzyValues, Pos: form.Pos}, nil
}
