package fuzzy

import (
	"fmt"
	"slices"
	"strings"
)

// longestExpression bounds the parser's recursion.
const longestExpression = 2000

// largestOperand bounds the points that a hedge is given, since each
// "slightly" in a row can double them.
const largestOperand = 100_000

// A ParseError is a fault in a linguistic expression.
type ParseError struct {
	// Index is that of the faulty word, or the number of words if one is missing.
	Index int
	// Unknown is set if the word is neither a term nor a hedge.
	Unknown bool
	Message string
}

// Error returns the message.
func (e *ParseError) Error() string { return e.Message }

// Parse returns the value of a linguistic expression such as
//
//	very hot or not [ cold and dry ]
//
// given word by word. Hedges bind tightest, then "and", then "or". The error
// is a [*ParseError], unless it comes from a hedge.
func (v *Variable) Parse(words []string, hedges *Hedges) (Value, error) {
	p, err := v.ParsePattern(words, hedges)
	return p.Value, err
}

// ParsePattern is [Variable.Parse] for an expression that facts are compared with.
func (v *Variable) ParsePattern(words []string, hedges *Hedges) (Pattern, error) {
	if len(words) > longestExpression {
		return Pattern{}, &ParseError{Message: fmt.Sprintf("the expression has more than %d words", longestExpression)}
	}
	p := parser{variable: v, hedges: hedges, words: slices.Clone(words)}
	m, err := p.union()
	if err == nil && p.next < len(words) {
		err = p.expected("and, or, or the end of the expression")
	}
	if err != nil {
		return Pattern{}, err
	}
	return Pattern{Value{v, strings.Join(p.words, " "), m.set}, m.curve}, nil
}

// A meaning is the set of part of an expression, with its formula if the
// variable keeps those.
type meaning struct {
	set   Set
	curve Curve
}

func (m meaning) join(other meaning, set Set, f func(a, b float64) float64) meaning {
	if m.curve.at == nil || other.curve.at == nil {
		return meaning{set: set}
	}
	return meaning{set, m.curve.with(other.curve, f)}
}

func (m meaning) hedged(u Universe, name string, hedge Hedge) (meaning, error) {
	if formula := hedgeFormulas[name]; formula != nil && m.curve.at != nil {
		curve := m.curve.through(formula)
		return meaning{u.Trace(curve), curve}, nil
	}
	set, err := hedge(u, m.set)
	switch {
	case err != nil || m.curve.at == nil:
		return meaning{set: set}, err
	case name == "not":
		return meaning{set, m.curve.through(func(y float64) float64 { return 1 - y })}, nil
	}
	return meaning{set, set.curve()}, nil
}

// A parser rewrites the words to their standard spelling as it passes them.
type parser struct {
	variable *Variable
	hedges   *Hedges
	words    []string
	next     int
}

// accept passes the next word if it is the keyword, in lower or upper case.
func (p *parser) accept(keyword string) bool {
	if p.next == len(p.words) || p.words[p.next] != keyword && p.words[p.next] != strings.ToLower(keyword) {
		return false
	}
	p.words[p.next] = keyword
	p.next++
	return true
}

func (p *parser) expected(what string) error {
	found := "nothing"
	if p.next < len(p.words) {
		found = p.words[p.next]
	}
	return &ParseError{Index: p.next, Message: fmt.Sprintf("expected %s, found %s", what, found)}
}

func (p *parser) union() (meaning, error) {
	left, err := p.intersection()
	if err != nil || !p.accept("OR") {
		return left, err
	}
	right, err := p.union()
	if err != nil {
		return meaning{}, err
	}
	return left.join(right, p.variable.Union(left.set, right.set), Maximum.Or), nil
}

func (p *parser) intersection() (meaning, error) {
	left, err := p.operand()
	for err == nil && p.accept("AND") {
		var right meaning
		if right, err = p.operand(); err == nil {
			left = left.join(right, p.variable.Intersection(left.set, right.set), Minimum.And)
		}
	}
	return left, err
}

func (p *parser) operand() (meaning, error) {
	if p.accept("[") {
		inner, err := p.union()
		if err == nil && !p.accept("]") {
			err = p.expected("]")
		}
		return inner, err
	}
	if p.next == len(p.words) {
		return meaning{}, p.expected("a term of " + p.variable.Name)
	}
	index, word := p.next, p.words[p.next]
	if hedge := p.hedges.Find(word); hedge != nil {
		p.words[p.next] = strings.ToLower(word)
		p.next++
		m, err := p.operand()
		if err != nil {
			return meaning{}, err
		}
		if len(m.set) > largestOperand {
			return meaning{}, &ParseError{Index: index,
				Message: fmt.Sprintf("the set after %s has more than %d points", word, largestOperand)}
		}
		return m.hedged(p.variable.Universe, p.words[index], hedge)
	}
	term := p.variable.term(word)
	switch {
	case term == nil && slices.Contains([]string{"]", "and", "AND", "or", "OR"}, word):
		return meaning{}, p.expected("a term of " + p.variable.Name)
	case term == nil:
		return meaning{}, &ParseError{p.next, true,
			fmt.Sprintf("%s is neither a term of %s nor a hedge", word, p.variable.Name)}
	}
	p.next++
	return meaning{term.Set, term.curve}, nil
}
