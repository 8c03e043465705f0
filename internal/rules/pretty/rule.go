package pretty

import (
	"slices"

	"fuzzyclips/reader"
)

func (p *page) rule(body []reader.Node) {
	arrow := slices.IndexFunc(body, func(n reader.Node) bool { return n.IsSymbol("=>") })
	conditions, actions := cut(body, max(arrow, 0))
	if len(conditions) > 0 {
		p.newline()
		p.conditions(conditions)
	}
	p.below(actions, p.expression)
}

// conditions writes each on a line, behind the "?f <-" that it may have.
func (p *page) conditions(nodes []reader.Node) {
	for i := range nodes {
		switch {
		case i == 0:
		case nodes[i-1].Kind == reader.List:
			p.newline()
		default:
			p.write(" ")
		}
		p.condition(&nodes[i])
	}
}

func (p *page) condition(node *reader.Node) {
	const groupIndent = len("(and ")
	p.list(node, func(args []reader.Node) {
		switch keyword := node.Head(); keyword {
		case "declare", "test":
			p.beside(args, p.expression)
		case "and", "or", "not":
			defer p.deeper(groupIndent)()
			p.write("    "[len(keyword):])
			p.conditions(args)
		case "exists", "forall", "logical", "fuzzy-or":
			defer p.deeper(groupIndent)()
			p.newline()
			p.conditions(args)
		case "object":
			defer p.deeper(len("(object"))()
			p.column(args, func(slot *reader.Node) {
				p.write(" ")
				p.slotPattern(slot)
			})
		default:
			p.constraints(args)
		}
	})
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
