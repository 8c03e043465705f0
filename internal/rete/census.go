package rete

// Size returns how many matches and partial matches the alternative holds,
// with those that it shares with others.
func (e *End) Size() int { return sizeBetween(nil, e.node) }

func sizeBetween(start, last *node) (size int) {
	for j := last; j != start; j = j.parent {
		size += int(j.tokens.count)
		if j.right != nil {
			size += int(j.right.count)
		}
		if j.group != nil && j.kind != groupInput {
			size += sizeBetween(j.parent, j.group)
		}
	}
	return size
}

// Trim gives up the memory that the network keeps for later use. No change may
// be spreading.
func (n *Network) Trim() {
	p := &n.pool
	// One token in use keeps its whole block, so the rest must point nowhere.
	for _, t := range []*Token{p.tokens, p.ends} {
		for t != nil {
			next := t.next
			*t, t = Token{}, next
		}
	}
	for m := p.matches; m != nil; {
		next := m.next
		*m, m = match{}, next
	}
	p.tokens = nil
	p.ends = nil
	p.matches = nil
	n.support.spare, n.censuses = nil, nil
}
