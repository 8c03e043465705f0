package evidence

import (
	"fuzzyclips/agenda"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/rule"
)

// An activation that the threshold has dropped waits at the node of one fact
// that is too uncertain. When that has risen far enough, the activation waits
// at another such node, or else goes back on the agenda.

// Turn implements [rule.Ledger].
func (l *Ledger) Turn(a *agenda.Activation) {
	l.sweepIfDue()
	g := l.graph
	l.turn.begin(g, l.seed, rule.AlternativeOf(a), a.Basis.(*rete.Token))
	if l.rules.Agenda.Threshold == 0 {
		return
	}
	if g.fallen {
		g.settleAll()
	}
	// Stale certainties can now only be too low, so they need be computed only if they fail.
	for _, n := range l.turn.nodes {
		if n != nil && !l.rules.Agenda.Admits(n.certainty*a.Certainty) {
			g.settle(n)
		}
	}
}

// Dropped implements [rule.Ledger].
func (l *Ledger) Dropped(a *agenda.Activation) {
	if l.rules.Agenda.Admits(a.Certainty) {
		l.holdBack(l.rules.Agenda.Drop(a))
	}
}

// holdBack has an activation wait, and reports whether it has to.
func (l *Ledger) holdBack(dropped agenda.Dropped) bool {
	g, a := l.graph, dropped.Activation()
	for _, e := range a.Basis.(*rete.Token).AppendEntities(nil) {
		if e == nil {
			continue
		}
		n := g.nodeOf(e)
		if n == nil {
			continue
		}
		g.settle(n)
		if !l.rules.Agenda.Admits(n.certainty * a.Certainty) {
			n.held.push(a.Certainty, dropped)
			g.size++
			return true
		}
	}
	return false
}

// appendWoken appends the activations that waited for no more than a node has now.
func (l *Ledger) appendWoken(woken []agenda.Dropped, n *node) []agenda.Dropped {
	for len(n.held) > 0 && l.rules.Agenda.Admits(n.certainty*n.held[0].priority) {
		if dropped := n.held.pop(); dropped.Activation() != nil && !l.holdBack(dropped) {
			woken = append(woken, dropped)
		}
	}
	return woken
}

func (l *Ledger) restore(woken []agenda.Dropped) error {
	if woken == nil {
		return nil
	}
	// A salience may have to be evaluated, and must not change the network.
	return l.rules.Network.Still("a rule cannot be activated", func() { l.rules.Agenda.Restore(woken) })
}
