package rete

import (
	"fuzzyclips/agenda"
)

// A node is a join, the end of a rule, or the input of a group. What every
// token touches comes first, and numbers are short, since a rule has several.
type node struct {
	kind Kind
	// silent keeps a root from emitting during a reset.
	silent bool
	// isNew is set while the rule that made the node is being added.
	isNew, primed bool
	// place is that among the readers of right.
	place uint32
	// logical counts the rules whose logical support is the node's tokens.
	logical int32
	// keyLength is how many of the first comparisons are the key.
	keyLength int32
	tokens    betaMemory
	right     *alphaMemory
	// batch is set while the join's work is being put off.
	batch *batch
	rule  *agenda.Rule

	comparisons  []comparison
	holds, after func() bool
	// equalities is set if the join can be hashed by more than its key.
	equalities *equalities
	// successors is sorted by rank, which is mostly oldest first, and visited backwards.
	successors []*node
	// room holds the usual one successor, to save a fetch from memory.
	room [1]*node

	// group links a group's join and its input, both ways.
	group  *node
	parent *node
	// entries is the length of the node's tokens.
	entries int32
	order   uint64
	form    string
}

func (j *node) rank() uint64 { return j.order }

// onlyToken returns that of a node which has no key and one token at most, as a root is.
func (j *node) onlyToken() *Token { return j.tokens.waiting }

// emit passes a token, extended by a match or a star, to each successor of its node.
func (n *Network) emit(parent *Token, m *match) {
	successors := parent.node.successors
	for i := len(successors) - 1; i >= 0; i-- { //nolint:modernize // slices.Backward is not inlined in a recursion.
		n.receive(successors[i], parent, m)
	}
}

// admit makes a node's own copy of a token, and loads it.
func (n *Network) admit(j *node, parent *Token, m *match) (t *Token) {
	if j.kind == end || j.logical > 0 {
		t = n.pool.newEnd()
	} else {
		t = n.pool.newToken()
	}
	t.parent = parent
	t.match = m
	t.node = j
	t.hash = 0
	t.linkToParents()
	if len(j.comparisons) > 0 {
		t.hash = j.load(t)
	}
	j.store(t)
	return t
}

// store is the only way for a token into a node, since a join that has a token
// must hear of the matches that arrive.
func (j *node) store(t *Token) {
	j.tokens.add(t)
	if j.equalities != nil {
		j.equalities.addToken(t)
	}
	if j.tokens.count == 1 && j.right != nil {
		j.right.readers.link(j)
	}
}

// receive admits a token, and processes it at once.
func (n *Network) receive(j *node, parent *Token, m *match) {
	if j.batch != nil {
		n.catchUp(j.batch)
	}
	t := n.admit(j, parent, m)
	switch j.kind {
	case groupInput:
		n.addRightToken(t)
	case end:
		n.activate(t)
	case Positive:
		isLone := j.keyLength == 0 && j.tokens.count == 1 && j.right.count >= smallestLazyMemory
		if j.right.count > 0 && (!isLone || n.filling != nil || !n.putOff(t)) {
			n.extend(t)
		}
	default:
		n.decide(t)
	}
}

func (n *Network) activate(t *Token) {
	a := &t.outcome.activation
	a.Rule = t.node.rule
	if n.filling == nil {
		n.host.Agenda.Add(a)
		return
	}
	n.host.Agenda.AddBefore(n.filling, a)
	n.filling = a
}

// extend emits a loaded token of a positive join with every match that fits.
func (n *Network) extend(t *Token) {
	if n.mustStop() {
		n.postpone(t)
		return
	}
	j := t.node
	for m, index := j.oldestCandidate(t, j.right.candidates(t.hash).first); m != nil; m = index.after(m) {
		m = n.firstFit(t, m, index, n.leaving)
		if m == nil {
			return
		}
		n.emit(t, m)
	}
}

// decide processes a loaded token of any join but a positive one.
func (n *Network) decide(t *Token) {
	j := t.node
	if j.kind != Test {
		oldest, index := j.oldestCandidate(t, j.right.candidates(t.hash).first)
		n.findBlocker(t, oldest, index, n.leaving)
	}
	switch {
	case n.isPostponed(t):
	case j.kind != Optional && (t.blocker != nil) != (j.kind == Exists):
		n.deleteChildren(t)
	case t.child == nil:
		n.pass(t)
	}
}

// findBlocker blocks a loaded token with the first match, from m on, that fits.
func (n *Network) findBlocker(t *Token, m *match, index *matchIndex, skipStale bool) {
	m = n.firstFit(t, m, index, skipStale)
	if m != nil {
		t.block(m)
	}
}

func (m *match) isStale() bool { return m.stale || m.rare != nil && m.rare.token.isStale() }

// pass emits a token with a star, or with the match of an optional join, if the
// test that follows the join holds.
func (n *Network) pass(t *Token) {
	j := t.node
	if j.silent || n.leaving && t.isStale() {
		return
	}
	var m *match
	if j.kind == Optional {
		m = t.blocker
	}
	if j.after == nil || n.check(j.after, t, m) {
		n.emit(t, m)
	}
}

// addRightToken offers a token that completes a group to the group's join.
func (n *Network) addRightToken(t *Token) {
	m := n.pool.newMatch()
	r := m.needRare()
	for i := range t.node.comparisons {
		r.key = append(r.key, t.node.comparisons[i].loaded)
	}
	r.token = t
	m.slots = r.key
	t.blocker = m
	n.addMatch(t.node.group.right, m)
}

// addMatch stores a match and offers it to the joins of its memory.
func (n *Network) addMatch(mem *alphaMemory, m *match) {
	mem.add(m)
	r := &mem.readers
	for i := r.linkedBefore(len(r.joins)); i >= 0; i = r.linkedBefore(i) {
		j := r.joins[i]
		switch {
		case j.batch != nil:
			n.logArrival(j, m)
		case j.tokens.count > 0:
			n.offer(j, m)
		case !n.host.Plain:
			r.unlink(j)
		}
	}
}

// offer tries a new match on the tokens of a join.
func (n *Network) offer(j *node, m *match) {
	newest := j.tokens.first(m.hash, j.keyLength > 0)
	for t, index := j.newestPartner(m, newest); t != nil; t = index.before(t) {
		if t.hash != m.hash || t.blocker != nil || !n.fits(t, m) {
			continue
		}
		switch j.kind {
		case Positive:
			if n.mustStop() {
				n.postpone(t)
			} else {
				n.emit(t, m)
			}
		case Negative:
			t.block(m)
			n.deleteChildren(t)
		case Optional:
			t.block(m)
			n.deleteChildren(t)
			n.pass(t)
		default:
			t.block(m)
			n.pass(t)
		}
	}
}
