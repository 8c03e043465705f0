package pretty

import (
	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// facts writes each fact on a line, with its certainty factor beside it.
func (p *page) facts(list syntax.FactList) {
	first := true
	for fact := range list.All() {
		if !first {
			p.newline()
		}
		first = false
		p.fact(fact)
		p.fields(fact.Suffix)
	}
}

func (p *page) fact(fact syntax.Fact) {
	p.list(fact.Form, func(args []reader.Node) {
		relation := fact.Form.Head()
		switch p.Facts.Layout(relation) {
		case syntax.Ordered:
			p.fields(args)
		case syntax.Fuzzy:
			p.fuzzySet(args)
		case syntax.Slotted:
			p.beside(args, func(slot *reader.Node) { p.slot(relation, slot) })
		}
	})
}

func (p *page) slot(relation string, node *reader.Node) {
	if p.Facts.IsFuzzySlot(relation, node.Head()) {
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
