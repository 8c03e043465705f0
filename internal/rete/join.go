package rete

import (
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/value"
)

// A node is a join, the end of a rule, or the input of a group.
type node struct {
	kind Kind
	// silent keeps a root from emitting during a reset.
	silent bool
	// place is that among the readers of right.
	place  uint32
	tokens tokenTable
	right  *memory
	// batch is set while the join's work is being put off.
	batch *batch
	// successors is sorted by rank, which is mostly oldest first, and visited backwards.
	successors []*node
	// room holds the usual one successor, to save a fetch from memory.
	room [1]*node

	// The first keyLength comparisons are the key.
	comparisons []comparison
	keyLength   int
	// earlier caches the token's side of the comparisons while it looks for
	// matches. A node is never entered twice at once.
	earlier      []value.Value
	holds, after func() bool

	// logical counts the rules whose logical support is the node's tokens.
	logical int
	rule    *agenda.Rule
	// group links a group's join and its input, both ways.
	group *node

	parent *node
	order  uint64
	root   *Token
	// entries is the length of the node's tokens.
	entries int
	form    string
	// isNew is set while the rule that made the node is being added.
	isNew, primed bool
}

func (j *node) rank() uint64 { return j.order }

type comparison struct {
	earlier Ref
	field   Field
	equal   bool
}

// emit passes a token, extended by a match or a star, to each successor of its node.
func (n *Network) emit(parent *Token, m *match) {
	for _, j := range slices.Backward(parent.node.successors) {
		n.receive(j, parent, m)
	}
}

// receive makes a node's own copy of a token, and processes it at once.
func (n *Network) receive(j *node, parent *Token, m *match) {
	if j.batch != nil {
		n.catchUp(j.batch)
	}
	var t *Token
	if j.kind == end || j.logical > 0 {
		t = n.pool.newEnd()
	} else {
		t = n.pool.newToken()
	}
	t.parent, t.match, t.node = parent, m, j
	t.adopt()
	t.hash = j.load(t)
	if j.tokens.add(t); j.tokens.count == 1 && j.right != nil {
		j.right.readers.wake(j)
	}
	switch j.kind {
	case groupInput:
		n.addRightToken(t)
	case end:
		n.activate(t)
	case Positive:
		isLone := j.keyLength == 0 && j.tokens.count == 1 && j.right.count >= lazyMemory
		if j.right.count > 0 && (!isLone || n.filling != nil || !n.putOff(t)) {
			n.extend(t)
		}
	default:
		n.decide(t)
	}
}

func (n *Network) activate(t *Token) {
	a := &t.outcome.activation
	if a.Rule = t.node.rule; n.filling == nil {
		n.host.Agenda.Add(a)
		return
	}
	n.host.Agenda.AddBefore(n.filling, a)
	n.filling = a
}

// load caches t's side of the comparisons, and returns the hash of its key.
func (j *node) load(t *Token) uint32 {
	var hash uint64
	for i := range j.comparisons {
		v := t.Value(&j.comparisons[i].earlier)
		if j.earlier[i] = v; i < j.keyLength {
			hash = v.Mix(hash)
		}
	}
	return uint32(hash)
}

// fitsLoaded reports whether a match fits the token that was loaded last.
func (n *Network) fitsLoaded(t *Token, m *match) bool {
	j := t.node
	for i := range j.comparisons {
		if c := &j.comparisons[i]; j.earlier[i].Equal(m.value(&c.field)) != c.equal {
			return false
		}
	}
	return j.holds == nil || n.check(j.holds, t, m)
}

func (n *Network) fits(t *Token, m *match) bool {
	return t.agrees(m) && (t.node.holds == nil || n.check(t.node.holds, t, m))
}

// agrees reports whether a match passes the comparisons of t's join.
func (t *Token) agrees(m *match) bool {
	for i := range t.node.comparisons {
		if c := &t.node.comparisons[i]; t.Value(&c.earlier).Equal(m.value(&c.field)) != c.equal {
			return false
		}
	}
	return true
}

// check runs a test. If an interrupt makes it fail, the token is postponed.
func (n *Network) check(holds func() bool, t *Token, m *match) bool {
	if n.right = m; n.left != t {
		n.left = t
		n.turn++
	}
	if holds() {
		return true
	}
	if n.interrupted() {
		n.postpone(t)
	}
	return false
}

// extend emits a loaded token of a positive join with every match that fits.
func (n *Network) extend(t *Token) {
	if n.mustStop() {
		n.postpone(t)
		return
	}
	for m := t.node.right.candidates(t.hash).first; m != nil && t.blocker == nil; m = m.next {
		if m.hash == t.hash && (!m.stale || !n.leaving) && n.fitsLoaded(t, m) {
			n.emit(t, m)
		}
	}
}

// decide processes a loaded token of a test, negative or exists join.
func (n *Network) decide(t *Token) {
	j := t.node
	if j.kind != Test {
		n.findBlocker(t, j.right.candidates(t.hash).first, n.leaving)
	}
	switch {
	case n.isPostponed(t):
	case (t.blocker != nil) != (j.kind == Exists):
		n.deleteChildren(t)
	case t.child == nil:
		n.pass(t)
	}
}

// findBlocker blocks a loaded token with the first match, from m on, that fits.
func (n *Network) findBlocker(t *Token, m *match, skipStale bool) {
	for ; m != nil && t.blocker == nil; m = m.next {
		if m.hash == t.hash && (!skipStale || !m.isStale()) && n.fitsLoaded(t, m) {
			t.block(m)
		}
	}
}

func (m *match) isStale() bool { return m.stale || m.rare != nil && m.rare.token.isStale() }

// pass emits a token with a star, if the test that follows the join holds.
func (n *Network) pass(t *Token) {
	if j := t.node; !j.silent && (!n.leaving || !t.isStale()) && (j.after == nil || n.check(j.after, t, nil)) {
		n.emit(t, nil)
	}
}

// addRightToken offers a token that completes a group to the group's join.
func (n *Network) addRightToken(t *Token) {
	m := n.pool.newMatch()
	r := m.needRare()
	r.token, r.key = t, append(r.key, t.node.earlier...)
	m.slots, t.blocker = r.key, m
	n.addMatch(t.node.group.right, m)
}

// addMatch stores a match and offers it to the joins of its memory.
func (n *Network) addMatch(mem *memory, m *match) {
	mem.add(m)
	for j := mem.readers.newest(); j != nil; j = mem.readers.older(j) {
		switch {
		case j.batch != nil:
			n.logArrival(j, m)
		case j.tokens.count > 0:
			n.offer(j, m)
		default:
			mem.readers.sleep(j)
		}
	}
}

// offer tries a new match on the tokens of a join.
func (n *Network) offer(j *node, m *match) {
	for t := j.tokens.first(m.hash); t != nil; t = t.next {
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
		default:
			t.block(m)
			n.pass(t)
		}
	}
}
