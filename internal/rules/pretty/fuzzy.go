package pretty

import "fuzzyclips/reader"

// variable writes the body of a fuzzy deftemplate. Its blanks are as uneven as
// those of FuzzyCLIPS.
func (p *page) variable(body []reader.Node) {
	universe, lists := cutTokens(body)
	p.below(universe[:1], p.plain)
	p.beside(universe[1:], p.plain)
	if hasUnits := len(universe) > 2; !hasUnits {
		p.write(" ")
	}
	p.indent = len(" (")
	for i := range lists {
		if lists[i].Head() == "declare" {
			p.write("\n ")
			p.calls(&lists[i])
			continue
		}
		p.write("\n (")
		p.column(lists[i].Items, func(term *reader.Node) { p.list(term, p.term) })
		p.write("\n )\n")
	}
}

func (p *page) term(set []reader.Node) {
	switch words, lists := cutTokens(set); {
	case len(words) > 0 || len(lists) == 0:
		p.beside(set, p.plain)
	case isShape(&lists[0]):
		p.beside(lists, func(shape *reader.Node) { p.list(shape, p.padded) })
	default:
		p.padded(lists)
	}
}

// padded writes nodes with a blank on both sides of each.
func (p *page) padded(nodes []reader.Node) {
	p.beside(nodes, p.plain)
	p.write(" ")
}

func isShape(list *reader.Node) bool { return list.Head() != "" && list.Head() != "=" }

// fuzzySet writes a set as it stands in a fact or in create-fuzzy-value.
func (p *page) fuzzySet(nodes []reader.Node) {
	words, lists := cutTokens(nodes)
	p.beside(words, p.plain)
	if len(lists) == 0 || isShape(&lists[0]) {
		p.beside(lists, p.withFields)
		return
	}
	p.beside(lists, func(point *reader.Node) {
		start := len(p.text)
		p.write("(")
		p.fields(point.Items)
		p.write(")")
		// Only the first point has no blank after its parenthesis.
		if point == &lists[0] && len(point.Items) > 0 {
			p.text = append(p.text[:start+1], p.text[start+2:]...)
		}
	})
	p.write(" ")
}
