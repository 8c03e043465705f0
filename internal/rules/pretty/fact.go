package pretty

import (
	"fuzzyclips/facts"
	"fuzzyclips/reader"
)

// facts writes each fact on a line, with its certainty factor beside it.
func (p *page) facts(nodes []reader.Node) {
	for len(nodes) > 0 {
		p.fact(&nodes[0])
		var certainty []reader.Node
		certainty, nodes = cut(nodes[1:], certaintyLength(nodes[1:]))
		p.fields(certainty)
		if len(nodes) > 0 {
			p.newline()
		}
	}
}

// certaintyLength counts the nodes of the "CF FACTOR" that nodes may start with.
func certaintyLength(nodes []reader.Node) int {
	switch {
	case len(nodes) == 0 || nodes[0].Kind != reader.Symbol:
		return 0
	case isAt(nodes, 1, "="):
		return 3
	}
	return 2
}

func (p *page) fact(node *reader.Node) {
	p.list(node, func(args []reader.Node) {
		switch t := p.Templates.Find(node.Head()); {
		case t == nil || t.Ordered:
			p.fields(args)
		case t.Variable != nil:
			p.fuzzySet(args)
		default:
			p.beside(args, func(slot *reader.Node) { p.slot(t, slot) })
		}
	})
}

func (p *page) slot(t *facts.Template, node *reader.Node) {
	if i := t.SlotIndex(node.Head()); i >= 0 && t.Slots[i].Fuzzy != nil {
		p.list(node, p.fuzzySet)
	} else {
		p.withFields(node)
	}
}

func (p *page) withFields(node *reader.Node) { p.list(node, p.fields) }

// fields writes expressions, with each = close to the call that it announces.
func (p *page) fields(nodes []reader.Node) {
	for i := range nodes {
		if i == 0 || !nodes[i-1].IsSymbol("=") || nodes[i].Kind != reader.List {
			p.write(" ")
		}
		p.expression(&nodes[i])
	}
}
