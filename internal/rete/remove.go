package rete

// Remove takes an alternative out of the network, with whatever only it uses.
// The entities that it supported stay.
func (n *Network) Remove(e *End) {
	n.CatchUp()
	if j := e.logical; j != nil {
		j.logical--
		if j.logical == 0 {
			for _, t := range j.listTokens() {
				n.support.detach(t, false)
			}
		}
	}
	n.prune(e.node)
}

// prune removes a node that has no successors, and then its inputs likewise.
func (n *Network) prune(j *node) {
	if len(j.successors) > 0 {
		return
	}
	for t := range j.tokens.all {
		n.delete(t)
	}
	if j.parent != nil {
		j.parent.successors = without(j.parent.successors, j)
	} else if openers := n.openersLike(j); openers != nil {
		*openers = without(*openers, j)
	}
	if j.kind != end && j.kind != groupInput {
		n.shared.joins.Remove(n.shared.hashOf(j.identity()), j)
	}
	switch {
	case j.group != nil && j.kind != groupInput:
		// The way back from the group's input leads through j's parent.
		n.prune(j.group)
		return
	case j.right != nil:
		j.right.readers.remove(j)
		j.right.dropIndexes(func(e *equalities) bool { return e == j.equalities })
		if j.right.readers.isEmpty() {
			n.dropMemory(j.right)
		}
	}
	if j.parent != nil {
		n.prune(j.parent)
	}
}

func (n *Network) dropMemory(mem *alphaMemory) {
	for _, m := range mem.listMatches() {
		m.detach()
		n.pool.freeMatch(m)
	}
	n.shared.removeMemory(mem)
}
