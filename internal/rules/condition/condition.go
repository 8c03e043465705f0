// Package condition owns the left-hand side of a rule. It looks up the names in conditional
// elements, rewrites them into alternatives without "or", works out where each
// variable is bound and tested, and describes the result to the network.
package condition

import (
	"cmp"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// A Parser reads the conditions of the rules of one environment.
type Parser struct {
	Machine *eval.Machine
	Network *rete.Network
	Facts   *factlang.Language
	// Objects reads a pattern of instances.
	Objects func(form *reader.Node) (*Pattern, error)
	// Alpha is the least degree at which a fuzzy pattern matches.
	Alpha float64

	// keys holds those of the join in hand so far. It is kept here for its room.
	keys []key
}

// A clause is a conditional element with its names looked up, and with exists
// and forall said by not.
type clause struct {
	op  operator
	pos reader.Pos
	// logical is set inside a logical element.
	logical bool

	pattern  *Pattern
	address  *reader.Node
	test     *reader.Node
	either   *Either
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

func (p *Parser) resolveAll(conditions []syntax.Condition, logical bool) ([]clause, error) {
	clauses := make([]clause, len(conditions))
	for i := range conditions {
		clauses[i] = clause{pos: conditions[i].Form.Pos, logical: logical, address: conditions[i].Address}
		if err := p.resolve(&conditions[i], &clauses[i]); err != nil {
			return nil, err
		}
	}
	return clauses, nil
}

// resolve completes the clause for a condition.
func (p *Parser) resolve(written *syntax.Condition, c *clause) (err error) {
	switch written.Kind {
	case syntax.Malformed:
	case syntax.FactPattern:
		c.pattern, err = p.parseFactPattern(written.Form)
	case syntax.ObjectPattern:
		c.pattern, err = p.Objects(written.Form)
	case syntax.Test:
		c.op = opTest
		c.test = written.Call()
	case syntax.FuzzyOr:
		err = p.resolveEither(written, c)
	default:
		err = p.resolveGroup(written, c)
	}
	return cmp.Or(err, written.Fault)
}

func (p *Parser) resolveGroup(written *syntax.Condition, c *clause) (err error) {
	c.logical = c.logical || written.Kind == syntax.Logical
	c.operands, err = p.resolveAll(written.Operands, c.logical)
	if err != nil || written.Fault != nil {
		return err
	}
	none := func(operands []clause) clause {
		return clause{op: opNot, pos: c.pos, logical: c.logical, operands: operands}
	}
	switch written.Kind {
	case syntax.Or, syntax.FuzzyOr:
		c.op = opOr
	case syntax.Not:
		c.op = opNot
	case syntax.Exists:
		c.op = opNot
		c.operands = []clause{none(c.operands)}
	case syntax.Forall:
		// There is no match of the first for which the others have none.
		c.op = opNot
		c.operands = []clause{c.operands[0], none(c.operands[1:])}
	default:
		c.op = opAnd
	}
	return nil
}
