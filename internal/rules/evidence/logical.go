package evidence

import (
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// A support lets a piece depend on logical conditions, in just the way that a
// fact does: it is an entity that no pattern matches.
type support struct {
	entity rete.Entity
	ledger *Ledger
	graph  *graph
	piece  *piece
}

func (l *Ledger) support(p *piece) {
	p.support = &support{ledger: l, graph: l.graph, piece: p}
	p.support.entity.Init(value.KindExternalAddress, 0, p.support)
	l.rules.Network.Support(&p.support.entity)
}

func (s *support) String() string { return "evidence for " + s.piece.node.fact.Label() }

// Label implements [rete.Owner].
func (s *support) Label() string { return s.String() }

// Withdraw implements [rete.Owner].
func (s *support) Withdraw() error {
	if s.graph == s.ledger.graph {
		s.ledger.unsupported = append(s.ledger.unsupported, s.piece)
	}
	return nil
}

// withdrawUnsupported is called when all that lost its support in a change has gone.
//
// The evidence for a fact that has gone too is left as it was. So what was
// concluded from that fact without logical keeps its certainty, as it does when
// a fact is retracted.
func (l *Ledger) withdrawUnsupported() error {
	if len(l.unsupported) == 0 {
		return nil
	}
	for _, p := range l.unsupported {
		if f := p.node.fact; !f.Retracted() {
			l.beforeChange(f)
			l.graph.withdraw(p)
		}
	}
	l.unsupported = nil
	return l.settleUrgent()
}
