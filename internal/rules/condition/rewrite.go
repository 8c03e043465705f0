package condition

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
	"fuzzyclips/reader"
)

// An element is a condition in the form that makes one join. Alternatives
// share elements, so their slices are only ever replaced, never changed.
type element struct {
	kind    rete.Kind
	pos     reader.Pos
	logical bool
	// inChoice is set if it belongs to one of several choices of an or.
	inChoice bool

	pattern *Pattern
	address *reader.Node
	group   []element
	// either is set for the last pattern of a fuzzy-or that can have a fact.
	either *Either
	// tests belong to the pattern's join. The after tests follow any other
	// than a positive join, or are all that a test join has.
	tests, after []*reader.Node
}

// A conjunction is a list of elements that must all hold.
type conjunction = []element

// alternatives rewrites clauses into conjunctions, the leftmost "or" changing slowest.
func (p *Parser) alternatives(clauses []clause) ([]conjunction, error) {
	product := []conjunction{make(conjunction, 0, len(clauses))}
	for i := range clauses {
		if c := &clauses[i]; c.isElement() {
			for k := range product {
				product[k] = append(product[k], c.element())
			}
			continue
		}
		choices, err := p.choices(&clauses[i])
		if err == nil {
			err = p.checkCount(len(product)*len(choices), clauses[i].pos)
		}
		if err != nil {
			return nil, err
		}
		next := make([]conjunction, 0, len(product)*len(choices))
		for _, start := range product {
			for _, choice := range choices {
				if len(choices) > 1 {
					// Several go on from this start, so none may append in place.
					start = slices.Clip(start)
				}
				next = append(next, append(start, choice...))
			}
		}
		product = next
	}
	return product, nil
}

// isElement reports whether c needs no rewriting, as most do not: it is a test,
// a pattern, or the negation of one pattern.
func (c *clause) isElement() bool {
	if c.op == opNot {
		return len(c.operands) == 1 && c.operands[0].op == opPattern
	}
	return c.op == opPattern || c.op == opTest
}

// element returns that of a clause that is one.
func (c *clause) element() element {
	e := element{kind: rete.Positive, pos: c.pos, logical: c.logical, pattern: c.pattern, address: c.address}
	switch c.op {
	case opTest:
		e.kind = rete.Test
		e.after = []*reader.Node{c.test}
	case opNot:
		e.kind = rete.Negative
		e.pattern = c.operands[0].pattern
		e.address = c.operands[0].address
	}
	return e
}

func (p *Parser) checkCount(count int, pos reader.Pos) error {
	if limit := p.Machine.Limits.Alternatives; count > limit {
		return diag.Locate(diag.Limit("with its uses of or, the rule has more than the limit of %d alternatives", limit).
			WithHint("match the choices in one pattern with |, or derive a fact from each or in a rule of its own"), pos)
	}
	return nil
}

func (p *Parser) choices(c *clause) ([]conjunction, error) {
	switch c.op {
	case opPattern, opTest:
		return []conjunction{{c.element()}}, nil
	case opEither:
		return c.presences(), nil
	case opAnd:
		return p.alternatives(c.operands)
	case opNot:
		// None of the alternatives may hold.
		inner, err := p.alternatives(c.operands)
		var none conjunction
		for _, alternative := range inner {
			e := negate(mergeTests(alternative))
			e.pos, e.logical = c.pos, c.logical
			none = append(none, e)
		}
		if err == nil {
			err = p.checkCount(countGroups(none), c.pos)
		}
		return []conjunction{none}, err
	}
	return p.choicesOfOr(c)
}

func (p *Parser) choicesOfOr(c *clause) ([]conjunction, error) {
	var all []conjunction
	for i := range c.operands {
		choices, err := p.choices(&c.operands[i])
		all = append(all, choices...)
		if err == nil {
			err = p.checkCount(len(all), c.pos)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, choice := range all {
		for i := range choice {
			choice[i].inChoice = choice[i].inChoice || len(c.operands) > 1
		}
	}
	return all, nil
}

// countGroups counts the groups within elements, which nested negations of
// "or" multiply just as they do alternatives.
func countGroups(elements []element) int {
	count := 0
	for i := range elements {
		if group := elements[i].group; group != nil {
			count += 1 + countGroups(group)
		}
	}
	return count
}

// mergeTests attaches each test to the element before it.
func mergeTests(elements conjunction) conjunction {
	if !slices.ContainsFunc(elements, func(e element) bool { return e.kind == rete.Test }) {
		return elements
	}
	merged := make(conjunction, 0, len(elements))
	for _, e := range elements {
		if e.kind != rete.Test || len(merged) == 0 {
			merged = append(merged, e)
			continue
		}
		if last := &merged[len(merged)-1]; last.kind == rete.Positive {
			last.tests = slices.Concat(last.tests, e.after)
		} else {
			last.after = slices.Concat(last.after, e.after)
		}
	}
	return merged
}

// negate returns the element that holds when the conjunction does not. It is a group
// only where CLIPS makes one, since that shows in the firing order.
func negate(elements conjunction) element {
	e := elements[0]
	switch {
	case len(elements) > 1 || e.kind != rete.Test && e.after != nil:
		return element{kind: rete.Negative, group: elements}
	case e.kind == rete.Test:
		test := e.after[0]
		if len(e.after) > 1 {
			test = call("and", e.pos, e.after...)
		}
		e.after = []*reader.Node{call("not", e.pos, test)}
	case e.kind == rete.Negative:
		e.kind = rete.Exists
	default:
		e.kind = rete.Negative
	}
	return e
}

func call(function string, pos reader.Pos, args ...*reader.Node) *reader.Node {
	items := []reader.Node{{Kind: reader.Symbol, Text: function, Pos: pos}}
	for _, arg := range args {
		items = append(items, *arg)
	}
	return &reader.Node{Kind: reader.List, Pos: pos, Items: items}
}

// unfoldExists returns e as CLIPS builds it: an exists group that opens a
// group, or opens with one, becomes two negative groups.
func unfoldExists(e element, opensGroup bool) element {
	if e.kind != rete.Exists || e.group == nil || !opensGroup && e.group[0].group == nil {
		return e
	}
	e.kind = rete.Negative
	e.group = conjunction{{kind: rete.Negative, pos: e.pos, group: e.group}}
	return e
}

// countLogical returns how many elements give logical support, which must be
// the first ones.
func countLogical(elements conjunction) (int, error) {
	count := 0
	for i, e := range elements {
		switch {
		case !e.logical:
		case count == i:
			count++
		case count == 0:
			return 0, diag.At(e.pos, "RULEPSR1", "logical conditions must come before all the others")
		default:
			return 0, diag.At(e.pos, "RULEPSR2", "no other condition can stand between logical ones")
		}
	}
	return count, nil
}
