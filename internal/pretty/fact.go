package pretty

import (
	"slices"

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
			p.slots(t, args)
		}
	})
}

// slots writes the slots of a fact whose template is t, or unknown if t is nil.
func (p *page) slots(t *facts.Template, nodes []reader.Node) {
	p.beside(nodes, func(slot *reader.Node) {
		if isFuzzySlot(t, slot) {
			p.list(slot, p.fuzzySet)
		} else {
			p.list(slot, p.fields)
		}
	})
}

func isFuzzySlot(t *facts.Template, slot *reader.Node) bool {
	if t == nil {
		return slices.ContainsFunc(slot.Args(), func(n reader.Node) bool { return n.Kind == reader.List && n.Head() == "" })
	}
	i := t.SlotIndex(slot.Head())
	return i >= 0 && t.Slots[i].Fuzzy != nil
}

// fields writes expressions, with each = close to the call that it announces.
func (p *page) fields(nodes []reader.Node) {
	for i := range nodes {
		if i == 0 || !nodes[i-1].IsSymbol("=") || nodes[i].Kind != reader.List {
			p.write(" ")
		}
		p.expression(&nodes[i])
	}
}
