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
	if len(words) > longestExpression {
		return Value{}, &ParseError{Message: fmt.Sprintf("the expression has more than %d words", longestExpression)}
	}
	p := parser{variable: v, hedges: hedges, words: slices.Clone(words)}
	set, err := p.union()
	if err == nil && p.next < len(words) {
		err = p.expected("and, or, or the end of the expression")
	}
	if err != nil {
		return Value{}, err
	}
	return Value{v, strings.Join(p.words, " "), set}, nil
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

func (p *parser) union() (Set, error) {
	left, err := p.intersection()
	if err != nil || !p.accept("OR") {
		return left, err
	}
	right, err := p.union()
	if err != nil {
		return nil, err
	}
	return p.variable.Union(left, right), nil
}

func (p *parser) intersection() (Set, error) {
	left, err := p.operand()
	for err == nil && p.accept("AND") {
		var right Set
		if right, err = p.operand(); err == nil {
			left = p.variable.Intersection(left, right)
		}
	}
	return left, err
}

func (p *parser) operand() (Set, error) {
	if p.accept("[") {
		set, err := p.union()
		if err == nil && !p.accept("]") {
			err = p.expected("]")
		}
		return set, err
	}
	if p.next == len(p.words) {
		return nil, p.expected("a term of " + p.variable.Name)
	}
	index, word := p.next, p.words[p.next]
	if hedge := p.hedges.Find(word); hedge != nil {
		p.words[p.next] = strings.ToLower(word)
		p.next++
		set, err := p.operand()
		if err != nil {
			return nil, err
		}
		if len(set) > largestOperand {
			return nil, &ParseError{Index: index, Message: fmt.Sprintf("the set after %s has more than %d points", word, largestOperand)}
		}
		return hedge(p.variable.Universe, set)
	}
	term, ok := p.variable.Term(word)
	switch {
	case !ok && slices.Contains([]string{"]", "and", "AND", "or", "OR"}, word):
		return nil, p.expected("a term of " + p.variable.Name)
	case !ok:
		return nil, &ParseError{p.next, true, fmt.Sprintf("%s is neither a term of %s nor a hedge", word, p.variable.Name)}
	}
	p.next++
	return term.Set, nil
}
