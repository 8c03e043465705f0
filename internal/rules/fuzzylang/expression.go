package fuzzylang

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// An Expression is a linguistic expression, such as "very hot". All the rules
// that spell it alike share one.
type Expression struct {
	fuzzy.Pattern

	constant value.Value
	// changes is set if it has a user's hedge, so that its words do not settle its set.
	changes bool
	// plain is [eval.Machine.Plain].
	plain bool

	// seen is the fact's value that degree was last measured for. A template
	// has one fact at a time, so matching and every firing share one measurement.
	seen   value.Value
	degree float64
}

// Degree returns how far a fact's fuzzy value overlaps e.
func (e *Expression) Degree(fact value.Value) float64 {
	if e.plain {
		return e.Possibility(withoutHill(fact.Fuzzy().Set))
	}
	if fact != e.seen {
		e.seen, e.degree = fact, e.Possibility(fact.Fuzzy().Set)
	}
	return e.degree
}

// Similarity returns how well a fact's fuzzy value fits e.
func (e *Expression) Similarity(fact value.Value) float64 {
	if e.plain {
		return e.Pattern.Similarity(withoutHill(fact.Fuzzy().Set))
	}
	return e.Pattern.Similarity(fact.Fuzzy().Set)
}

// withoutHill returns the same set with its last point twice. Package fuzzy has
// no settings, but it does not take its short way for one peak with such a set.
func withoutHill(s fuzzy.Set) fuzzy.Set {
	if s.IsSpike() {
		return s
	}
	return append(slices.Clip(s), s[len(s)-1])
}

// AppendForm appends text that is equal for the expressions of one variable
// that mean the same.
func (e *Expression) AppendForm(b []byte) []byte {
	if e.changes {
		return fmt.Append(b, e.Name, e.Set)
	}
	return append(append(b, e.Name...), ';')
}

// mostShared bounds the expressions that are kept for one variable.
const mostShared = 1 << 12

// Expression returns the value of a set that is written in words.
func (p *Parser) Expression(v *fuzzy.Variable, set syntax.Set) (*Expression, error) {
	form, nodes := set.Form, set.Items
	words := make([]string, len(nodes))
	for i := range nodes {
		words[i] = nodes[i].Text
		if nodes[i].Kind != reader.Symbol {
			return nil, notAWord(v, nodes, i)
		}
	}
	if err := p.checkSugeno(v, form, words); err != nil {
		return nil, err
	}
	e, err := p.share(v, words)
	if fault, ok := errors.AsType[*fuzzy.ParseError](err); ok {
		return nil, p.explain(v, fault, syntax.PosOf(form, nodes[fault.Index:]), fault.Index+1 == len(nodes))
	}
	if err == nil {
		err = p.CheckSize(e.Set)
	}
	return e, diag.Locate(err, form.Pos)
}

// Constant returns the value of an expression that has been read before and
// cannot change, and otherwise the zero value.
func (p *Parser) Constant(v *fuzzy.Variable, nodes []reader.Node) value.Value {
	words := make([]string, len(nodes))
	for i := range nodes {
		words[i] = nodes[i].Text
		if nodes[i].Kind != reader.Symbol || p.isUserHedge(words[i]) {
			return value.Value{}
		}
	}
	written := strings.Join(words, " ")
	if d := p.definitions[v]; d != nil && d.expressions[written] != nil && indexOfHedged(p.Known, v, written) < 0 {
		return d.expressions[written].constant
	}
	return value.Value{}
}

func indexOfHedged(list []construct.Hedged, v *fuzzy.Variable, written string) int {
	return slices.IndexFunc(list, func(h construct.Hedged) bool { return h.Variable == v.Name && h.Words == written })
}

func (p *Parser) share(v *fuzzy.Variable, words []string) (*Expression, error) {
	written := strings.Join(words, " ")
	known := indexOfHedged(p.Known, v, written)
	changes, d := known >= 0 || slices.ContainsFunc(words, p.isUserHedge), p.definitions[v]
	if d != nil && !changes && d.expressions[written] != nil {
		return d.expressions[written], nil
	}
	e := &Expression{changes: changes, plain: p.Machine.Plain}
	if known >= 0 {
		e.Value = fuzzy.Value{Variable: v, Name: p.Known[known].Name, Set: p.Known[known].Set}
	} else {
		var err error
		e.Pattern, err = v.ParsePattern(words, &p.Hedges)
		if err != nil {
			return nil, err
		}
	}
	e.constant = value.Fuzzy(e.Value)
	// The definition that is being made keeps what a user's hedge has computed.
	if origin := p.Machine.Modules.Defining(); changes && origin != nil && indexOfHedged(origin.Hedged, v, written) < 0 {
		origin.Hedged = append(origin.Hedged, construct.Hedged{Variable: v.Name, Words: written, Name: e.Name, Set: e.Set})
	}
	if d != nil && !changes && len(d.expressions) < mostShared {
		d.expressions[written] = e
	}
	return e, nil
}

// PatternOf returns a value as a pattern, with the formulas that its name stands for.
func (p *Parser) PatternOf(v *fuzzy.Value) *fuzzy.Pattern {
	if words := strings.Fields(v.Name); v.Variable.Method != nil && !slices.ContainsFunc(words, p.isUserHedge) {
		if named, err := v.Variable.ParsePattern(words, nil); err == nil && named.Equal(*v) {
			return &named
		}
	}
	return &fuzzy.Pattern{Value: *v}
}

func (p *Parser) isUserHedge(word string) bool {
	var builtIn fuzzy.Hedges
	return builtIn.Find(word) == nil && p.Hedges.Find(word) != nil
}

func (p *Parser) explain(v *fuzzy.Variable, fault *fuzzy.ParseError, pos reader.Pos, isLast bool) error {
	d := diag.Syntax(pos, "%w", fault)
	if !fault.Unknown {
		return d
	}
	terms := termNames(v)
	// A hedge cannot end an expression.
	words := terms
	if !isLast {
		words = slices.Concat(terms, p.Hedges.Names())
	}
	if near := diag.Nearest(pos.Text(), words); near != "" {
		d = diag.Meaning(d, pos.Text(), near)
		return d.WithHint("%s the terms are %s", d.Hint, diag.List(terms))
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
