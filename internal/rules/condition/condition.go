// Package condition owns the left-hand side of a rule. It parses conditional
// elements, rewrites them into alternatives without "or", works out where each
// variable is bound and tested, and describes the result to the network.
package condition

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/reader"
)

// A Parser reads the conditions of the rules of one environment.
type Parser struct {
	Machine  *eval.Machine
	Network  *rete.Network
	Facts    *factlang.Language
	Keywords Keywords
	// Alpha is the least degree at which a fuzzy pattern matches.
	Alpha float64

	scratch scratch
}

// Keywords maps a symbol to the parser of the patterns that start with it and
// are about something other than facts.
type Keywords map[string]func(form *reader.Node) (*Pattern, error)

// A clause is a conditional element as it was written.
type clause struct {
	op  operator
	pos reader.Pos
	// logical is set inside a logical element.
	logical bool

	pattern  *Pattern
	address  *reader.Node
	test     *reader.Node
	either   *Branch
	operands []clause
}

type operator uint8

const (
	opPattern operator = iota
	opTest
	opAnd
	opOr
	opNot
	opEither
)

// A nesting says which elements are around the one being parsed.
type nesting struct {
	negated, logical bool
}

func (p *Parser) parseClauses(nodes []reader.Node, in nesting) ([]clause, error) {
	clauses := p.scratch.clauses.take(len(nodes))
	for ; len(nodes) > 0; nodes = nodes[1:] {
		var address *reader.Node
		if nodes[0].Kind == reader.Variable {
			if len(nodes) < 3 || !nodes[1].IsSymbol("<-") {
				return nil, diag.Syntax(nodes[0].Pos, "expected <- and a pattern after ?%s", nodes[0].Text)
			}
			if address, nodes = &nodes[0], nodes[2:]; in.negated {
				return nil, diag.At(address.Pos, "RULELHS2", "a pattern inside not, exists or forall has no one match for ?%s to hold", address.Text)
			}
		}
		c, err := p.parseClause(&nodes[0], in)
		if err != nil {
			return nil, err
		}
		if c.address = address; address != nil && c.op != opPattern {
			return nil, diag.Syntax(address.Pos, "only a plain pattern can be bound with <-")
		}
		clauses = append(clauses, c)
	}
	return clauses, nil
}

func (p *Parser) parseClause(form *reader.Node, in nesting) (c clause, err error) {
	c = clause{pos: form.Pos, logical: in.logical}
	switch keyword := form.Head(); {
	case form.Kind != reader.List:
		err = diag.Syntax(form.Pos, "expected a condition in parentheses, or =>")
	case keyword == "declare":
		err = diag.Syntax(form.Pos, "declare must come once, before the first condition")
	case keyword == "test":
		if len(form.Items) != 2 || form.Items[1].Kind != reader.List {
			return c, diag.Syntax(construct.PosOf(form, form.Args()), "test takes one call, as in (test (> ?x 0))")
		}
		c.op, c.test = opTest, &form.Items[1]
	case slices.Contains([]string{"and", "or", "not", "exists", "forall", "logical"}, keyword):
		return p.parseGroup(form, in)
	case p.isEither(form):
		return p.parseEither(form, in)
	case p.Keywords[keyword] != nil:
		c.pattern, err = p.Keywords[keyword](form)
	default:
		c.pattern, err = p.parseFactPattern(form)
	}
	return c, err
}

func (p *Parser) parseGroup(form *reader.Node, in nesting) (clause, error) {
	keyword := form.Head()
	switch keyword {
	case "logical":
		if in.logical = true; in.negated {
			return clause{}, diag.At(form.Pos, "RULELHS1", "logical cannot stand inside not, exists or forall")
		}
	case "not", "exists", "forall":
		in.negated = true
	}
	operands, err := p.parseClauses(form.Args(), in)
	group := func(op operator, operands ...clause) clause {
		return clause{op: op, pos: form.Pos, logical: in.logical, operands: operands}
	}
	switch {
	case err != nil:
		return clause{}, err
	case len(operands) == 0 || keyword == "forall" && len(operands) == 1:
		return clause{}, diag.Syntax(form.Pos.Last(), "%s needs another condition here", keyword)
	case keyword == "or":
		return group(opOr, operands...), nil
	case keyword == "not" && len(operands) > 1:
		return clause{}, diag.Syntax(operands[1].pos, "not takes one condition").WithHint("join several with and: (not (and ...))")
	case keyword == "not":
		return group(opNot, operands...), nil
	case keyword == "exists":
		return group(opNot, group(opNot, operands...)), nil
	case keyword == "forall":
		return group(opNot, operands[0], group(opNot, operands[1:]...)), nil
	}
	return group(opAnd, operands...), nil
}
