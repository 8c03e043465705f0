package evidence

import (
	"fuzzyclips/agenda"
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/rete"
)

// A graph holds the evidence for the facts since the last reset.
type graph struct {
	model certainty.Model
	// nodes is in order of creation.
	nodes  []*node
	byFact map[*facts.Fact]*node
	// matches holds the pieces whose match could fire again.
	matches map[matchKey]*piece

	// stale lists the nodes that may be stale, and urgent those that must not stay so.
	stale  []*node
	urgent []change
	// fallen is set if the certainty that a stale node last had may be too high.
	fallen bool
	// largeCircle is a fact of the first circle that was too large for the model mycin.
	largeCircle *facts.Fact

	// size counts what has been added, and sweepAt is the size at which the next sweep is due.
	size, sweepAt int
}

// A node is the evidence for one fact.
type node struct {
	// fact is the latest of those that have merged, and id the time stamp of the first.
	fact *facts.Fact
	id   uint64
	// certainty is up to date unless the node is stale.
	certainty float64
	// restored is the highest total that was loaded from a file, with what was asserted outside any rule since.
	restored float64

	pieces []*piece
	// withdrawn counts those of the pieces that are.
	withdrawn int
	// tally holds the worth of each piece at its index, or 0 for one that is in a circle.
	tally tally
	// dirty lists the pieces whose worth has to be computed again.
	dirty []*piece
	// listeners lists the terms that have read the certainty since it was last stale.
	listeners []*term
	// held holds the dropped activations that wait for the node to rise, by the certainty of their rules.
	held queue[agenda.Dropped]

	stale, listed bool
	// order and low are those of Tarjan's algorithm, while the node is being settled.
	order, low int
	// place is the node's index in its circle, while that is being computed.
	place int
}

// A piece is one piece of evidence for a node.
type piece struct {
	node        *node
	index       int
	derivations []*Derivation
	// match is nil for an assertion outside any rule, and once the match cannot fire again.
	match *match
	// support is set if the piece stands or falls with logical conditions.
	support *support

	dirty, withdrawn bool
}

// A term is a matched fact in a derivation.
type term struct {
	piece *piece
	// node is nil if the certainty cannot change.
	node *node
	// certainty is the fact's, as it was last used.
	certainty, similarity float64
	// entry is the index of the condition, or noEntry for a term that a sweep has moved here.
	entry     int
	listening bool
	// inCircle is set if the node depends on that of the piece.
	inCircle bool
}

const noEntry = -1

// A change is a node that has gone stale, as it was before.
type change struct {
	node      *node
	fact      *facts.Fact
	certainty float64
}

func newGraph(model certainty.Model) *graph {
	return &graph{model: model, byFact: make(map[*facts.Fact]*node), matches: make(map[matchKey]*piece), sweepAt: firstSweep}
}

// addNode gives a fact a node without evidence.
func (g *graph) addNode(f *facts.Fact) *node {
	n := &node{fact: f, id: f.Entity().Stamp, certainty: f.Entity().Certainty}
	g.nodes = append(g.nodes, n)
	g.byFact[f] = n
	g.size++
	return n
}

// nodeOf returns the node of what a pattern has matched, or nil if that is certain for good.
func (g *graph) nodeOf(e *rete.Entity) *node {
	f := facts.Of(e.Address())
	if f == nil {
		return nil
	}
	if n := g.byFact[f]; n != nil {
		return n
	}
	if e.Certainty == certainty.Certain && !f.Template().HasFuzzy() {
		return nil
	}
	// The fact is older than the graph.
	n := g.addNode(f)
	g.derive(g.addPiece(n), stated(e.Certainty))
	return n
}

// move makes a node that of another fact.
func (g *graph) move(n *node, to *facts.Fact) {
	delete(g.byFact, n.fact)
	n.fact = to
	g.byFact[to] = n
}

func (g *graph) addPiece(n *node) *piece {
	p := &piece{node: n, index: len(n.pieces)}
	n.pieces = append(n.pieces, p)
	g.size++
	return p
}

// derive adds a derivation to a piece.
func (g *graph) derive(p *piece, d *Derivation) {
	d.piece = p
	for i := range d.terms {
		d.terms[i].piece = p
	}
	p.derivations = append(p.derivations, d)
	g.size++
	g.touch(p)
}

// withdraw makes a piece count for nothing.
func (g *graph) withdraw(p *piece) {
	p.withdrawn = true
	p.node.withdrawn++
	if p.match != nil {
		delete(g.matches, matchKey{p.node, p.match.identity})
	}
	g.fallen = true
	g.touch(p)
}

// touch notes that the worth of a piece may have changed.
func (g *graph) touch(p *piece) {
	p.markDirty()
	g.markStale(p.node)
}

func (p *piece) markDirty() {
	if !p.dirty {
		p.dirty = true
		p.node.dirty = append(p.node.dirty, p)
	}
}

// markStale marks a node and all that depends on it. Each listener is told
// once, and listens again only when it has read the new certainty.
func (g *graph) markStale(first *node) {
	for pending := []*node{first}; len(pending) > 0; {
		n := pop(&pending)
		if n.stale {
			continue
		}
		n.stale = true
		if !n.listed {
			n.listed = true
			g.stale = append(g.stale, n)
		}
		if len(n.held) > 0 || n.fact.Template().Watched {
			g.urgent = append(g.urgent, change{n, n.fact, n.certainty})
		}
		for _, t := range n.listeners {
			t.listening = false
			t.piece.markDirty()
			pending = append(pending, t.piece.node)
		}
		n.listeners = n.listeners[:0]
	}
}

// terms yields those of a piece that have a node, unless it has been withdrawn.
func (p *piece) terms(yield func(*term) bool) {
	if p.withdrawn {
		return
	}
	for _, d := range p.derivations {
		for i := range d.terms {
			if t := &d.terms[i]; t.node != nil && !yield(t) {
				return
			}
		}
	}
}

// modelOf returns the model that combines the pieces of a node. A fuzzy fact
// takes each rule's contribution in its shape, so its certainties do not add up.
func (g *graph) modelOf(n *node) certainty.Model {
	if n.fact.Template().HasFuzzy() {
		return certainty.Max
	}
	return g.model
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}
