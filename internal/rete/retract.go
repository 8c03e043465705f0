package rete

// unmatch takes back the matches of an entity in a selection, or all if that is nil.
func (n *Network) unmatch(e *Entity, s *Selection) {
	for m := e.matches; m != nil && len(n.batches) > 0; m = m.nextOfEntity {
		if m.memory.logging > 0 && (s == nil || s.selects(m.memory)) {
			n.beforeLeaving(m)
		}
	}
	for m := e.matches; m != nil; m = m.nextOfEntity {
		m.stale = s == nil || s.selects(m.memory)
	}
	for link := &e.matches; *link != nil; {
		m := *link
		if !m.stale {
			link = &m.nextOfEntity
			continue
		}
		m.detach()
		n.retracting = m
		n.removeMatch(m)
	}
	n.retracting = nil
}

func (n *Network) removeMatch(m *match) {
	m.memory.remove(m)
	for m.child != nil {
		n.delete(m.child)
	}
	for m.blocked != nil {
		n.release(m.blocked)
	}
	if len(m.memory.indexes) > 0 {
		m.memory.removeFromIndexes(m)
	}
	n.pool.freeMatch(m)
}

// release hands a token over from a departing blocker to a later match that
// fits. If there is none, a negative join now passes it and an exists join
// no longer does.
func (n *Network) release(t *Token) {
	j := t.node
	later, index := j.candidateAfter(t, t.blocker)
	t.unblock()
	if later != nil {
		j.load(t)
		n.findBlocker(t, later, index, true)
	}
	switch {
	case j.kind == Optional:
		n.pass(t)
	case t.blocker != nil:
	case j.kind == Negative:
		n.pass(t)
	default:
		n.deleteChildren(t)
	}
}

func (n *Network) deleteChildren(t *Token) {
	for t.child != nil {
		n.delete(t.child)
	}
}

// delete removes a token and all that was built on it.
func (n *Network) delete(t *Token) {
	n.deleteChildren(t)
	j := t.node
	switch {
	case j.kind == end:
		n.host.Agenda.Remove(&t.outcome.activation)
	case j.kind == groupInput:
		n.removeMatch(t.blocker)
		t.blocker = nil
	case t.blocker != nil:
		t.unblock()
	case j.batch != nil:
		n.discard(j.batch)
	}
	if j.logical > 0 {
		n.support.withdraw(t, t.match != nil && t.match == n.retracting)
	}
	j.tokens.remove(t)
	if j.equalities != nil {
		j.equalities.removeToken(t)
	}
	t.unlinkFromParents()
	if n.left == t {
		n.left = nil // Its memory will be that of another token.
	}
	n.pool.freeToken(t)
}
