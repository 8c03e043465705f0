package pretty

import (
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

func (p *page) rule(r syntax.Rule) {
	if r.Declare != nil {
		p.newline()
		p.calls(r.Declare)
	}
	if conditions := r.Conditions(p.Facts); len(conditions) > 0 {
		p.newline()
		p.conditions(conditions)
	}
	p.newline()
	p.write(syntax.Arrow)
	p.below(r.Actions, p.expression)
}

// calls writes a declare or a test.
func (p *page) calls(node *reader.Node) {
	p.list(node, func(args []reader.Node) { p.beside(args, p.expression) })
}

// conditions writes each on a line, behind the "?f <-" that it may have.
func (p *page) conditions(conditions []syntax.Condition) {
	for i, c := range conditions {
		if i > 0 {
			p.newline()
		}
		if c.Address != nil {
			p.write(c.Address.Pos.Text() + " " + syntax.Binder + " ")
		}
		p.list(c.Form, func(args []reader.Node) { p.condition(&c, args) })
	}
}

// condition writes what follows the first word of a condition.
func (p *page) condition(c *syntax.Condition, args []reader.Node) {
	const groupIndent = len("(and ")
	switch {
	case c.Kind == syntax.Test:
		p.beside(args, p.expression)
	case c.Kind == syntax.And || c.Kind == syntax.Or || c.Kind == syntax.Not:
		defer p.deeper(groupIndent)()
		p.write("    "[len(c.Form.Head()):])
		p.conditions(c.Operands)
	case c.Kind.IsGroup():
		defer p.deeper(groupIndent)()
		p.newline()
		p.conditions(c.Operands)
	case c.Kind == syntax.ObjectPattern:
		defer p.deeper(len("(object"))()
		p.column(args, func(slot *reader.Node) {
			p.write(" ")
			p.slotPattern(slot)
		})
	default:
		p.constraints(args)
	}
}

func (p *page) slotPattern(node *reader.Node) { p.list(node, p.constraints) }

// constraints writes the fields or slots of a pattern, with no blanks within
// a field.
func (p *page) constraints(nodes []reader.Node) {
	var previous reader.Node
	for i := range nodes {
		node := &nodes[i]
		isCall := node.Kind == reader.List && (previous.IsSymbol(":") || previous.IsSymbol("="))
		if !isCall && !isJoint(node) && !isJoint(&previous) && previous.Kind != reader.Not {
			p.write(" ")
		}
		if isCall {
			p.expression(node)
		} else {
			p.slotPattern(node)
		}
		previous = *node
	}
}

func isJoint(node *reader.Node) bool { return node.Kind == reader.And || node.Kind == reader.Or }
