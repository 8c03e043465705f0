package rete

import "slices"

// prime gives the new nodes from j back to the start the tokens that they
// would have received had they existed all along.
func (n *Network) prime(j *node) {
	for j != nil && j.isNew {
		input := j.group
		if !j.primed {
			if input != nil {
				n.copyTokens(input)
			}
			j.primed = true
			if j.parent == nil {
				n.addRoot(j)
			} else {
				n.copyTokens(j)
			}
		}
		if input != nil && input.parent.isNew {
			j = input
		}
		j = j.parent
	}
}

func (n *Network) addRoot(j *node) {
	root := n.pool.newToken()
	*root = Token{node: j}
	j.store(root)
	switch {
	case !n.Incremental && j.kind != Optional:
	case j.kind == Positive:
		n.extend(root)
	default:
		n.decide(root)
	}
}

// copyTokens fills a new node from an old successor of its parent, if that is old.
func (n *Network) copyTokens(j *node) {
	// What an optional join has emitted is needed even for the facts that are yet to come.
	if j.parent.isNew || !n.Incremental && j.parent.kind != Optional {
		return
	}
	for _, old := range slices.Backward(j.parent.successors) {
		if !old.isNew {
			for _, t := range old.listTokens() {
				n.receive(j, t.parent, t.match)
			}
			return
		}
	}
}

// Refresh activates again the matches of the alternative that have fired.
func (n *Network) Refresh(e *End) error {
	return n.Still("a rule cannot be refreshed", func() {
		for _, a := range e.Activations() {
			if !a.Pending() {
				n.host.Agenda.Add(a)
			}
		}
	})
}
