package evidence

import (
	"container/heap"
	"slices"

	"fuzzyclips/agenda"
)

// A retracted fact keeps its node, since a rule that consumes or modifies a
// fact may fire before that has all its certainty. In a long run such nodes
// would pile up, and so would the pieces for a fact that stays. A sweep, due
// whenever the graph has doubled, leaves a smaller graph with the same certainties.

// firstSweep is a size that short runs never reach, since a sweep costs explanations
// some detail. Only tests change it.
var firstSweep = 1 << 15

// mostMovedTerms keeps the terms from being copied along a whole chain.
const mostMovedTerms = 8

func (g *graph) sweep() {
	g.settleAll()
	uses := g.countUses()
	for _, n := range g.nodes {
		n.listeners = nil
		if _, needed := uses[n]; needed {
			g.simplify(n, uses)
		}
	}
	uses = g.countUses()
	g.nodes = slices.DeleteFunc(g.nodes, func(n *node) bool {
		_, needed := uses[n]
		return !needed
	})
	g.rebuild()
	g.sweepAt = max(firstSweep, 2*g.size)
}

// countUses returns the nodes that present facts need, with the number of terms that point to each.
func (g *graph) countUses() map[*node]int {
	uses := make(map[*node]int)
	var pending []*node
	for _, n := range g.nodes {
		if !n.fact.Retracted() {
			uses[n] = 0
			pending = append(pending, n)
		}
	}
	for len(pending) > 0 {
		for _, p := range pop(&pending).pieces {
			for t := range p.terms {
				if _, seen := uses[t.node]; !seen {
					pending = append(pending, t.node)
				}
				uses[t.node]++
			}
		}
	}
	return uses
}

// simplify drops the withdrawn pieces of a node, and makes one of all that can no longer change.
func (g *graph) simplify(n *node, uses map[*node]int) {
	var kept []*piece
	var fixed []float64
	for _, p := range n.pieces {
		if p.withdrawn {
			continue
		}
		for _, d := range p.derivations {
			d.bypassRetracted(uses)
		}
		if n.fact.Retracted() {
			p.support = nil
		}
		if n.fact.Retracted() || p.match != nil && !p.match.canRecur() {
			p.match = nil
		}
		if p.match == nil && p.support == nil && p.isConstant() {
			fixed = append(fixed, p.worthBy(asItStands))
		} else {
			kept = append(kept, p)
		}
	}
	if fixed != nil {
		p := &piece{node: n, derivations: []*Derivation{stated(g.modelOf(n).Combine(fixed...))}}
		kept = append(kept, p)
	}
	n.pieces = kept
	n.withdrawn = 0
}

func (p *piece) isConstant() bool {
	for range p.terms {
		return false
	}
	return true
}

// bypassRetracted replaces a term whose fact has been retracted by a constant,
// or by the terms of that fact's only derivation.
func (d *Derivation) bypassRetracted(uses map[*node]int) {
	var terms []term
	for _, t := range d.terms {
		n := t.node
		switch {
		case n == nil || !n.fact.Retracted():
			terms = addTerm(terms, t)
		case len(n.pieces) == 1 && n.pieces[0].isConstant():
			t.node = nil
			t.certainty = n.certainty
			terms = addTerm(terms, t)
		case uses[n] == 1 && n.onlyDerivation() != nil:
			source := n.onlyDerivation()
			for _, moved := range source.terms {
				moved.piece = t.piece
				moved.entry = noEntry
				moved.similarity *= t.similarity * source.rule * source.stated
				terms = addTerm(terms, moved)
			}
		default:
			terms = addTerm(terms, t)
		}
	}
	d.terms = terms
}

// onlyDerivation returns the one that gives a node its certainty, if there is just one and it is short.
func (n *node) onlyDerivation() *Derivation {
	if n.restored > 0 || len(n.pieces) != 1 || n.pieces[0].withdrawn || len(n.pieces[0].derivations) != 1 {
		return nil
	}
	if d := n.pieces[0].derivations[0]; len(d.terms) <= mostMovedTerms {
		return d
	}
	return nil
}

// addTerm keeps only the lesser of two moved terms for one node, or of two that are constant.
func addTerm(terms []term, t term) []term {
	i := slices.IndexFunc(terms, func(other term) bool { return other.entry == noEntry && other.node == t.node })
	if t.entry != noEntry || i < 0 {
		return append(terms, t)
	}
	isLess := t.similarity < terms[i].similarity
	if t.node == nil {
		isLess = t.certainty*t.similarity < terms[i].certainty*terms[i].similarity
	}
	if isLess {
		terms[i] = t
	}
	return terms
}

// rebuild makes all that follows from the nodes and their pieces anew.
func (g *graph) rebuild() {
	clear(g.byFact)
	clear(g.matches)
	g.size = 0
	for _, n := range g.nodes {
		g.byFact[n.fact] = n
		n.tally = nil
		n.held = slices.DeleteFunc(n.held, func(q queued[agenda.Dropped]) bool { return q.item.Activation() == nil })
		heap.Init(&n.held)
		for i, p := range n.pieces {
			p.index = i
			if p.match != nil {
				g.matches[matchKey{n, p.match.identity}] = p
			}
			for t := range p.terms {
				t.listening = false
			}
			g.touch(p)
		}
		g.size += 1 + 2*len(n.pieces) + len(n.held)
	}
	g.settleAll()
	g.urgent = nil
}
