package rete

import (
	"slices"

	"fuzzyclips/agenda"
)

// A batch is matching that has been put off because it may never be needed.
//
// A rule that starts with a control fact is often activated thousands of times
// when that fact arrives, fires once, and retracts it. So when a lone token
// meets a whole memory, and nobody could tell when the rest of its rule is
// matched, the joins from there on only log what reaches them. The newest
// activation is found by a search from the back. The log is replayed if more is
// wanted, and thrown away if the token goes first.
type batch struct {
	head *Token
	// cause is the number of the arrival that started the batch. See [Network.catchUpInTest].
	cause uint64
	// log starts with the arrival of head.
	log []*arrival

	// drawn is the newest activation of the first arrival, once it has been
	// looked for. Its basis is made of the tokens in path, which are in no list.
	drawn agenda.Activation
	path  []Token
}

// hasDrawn reports whether the newest activation has been found, and its matches are still there.
func (b *batch) hasDrawn() bool { return b.drawn.Basis != nil }

// An arrival is a match that a join has yet to see, with the place on the
// agenda of the activations that it makes.
type arrival struct {
	join  *node
	match *match
	place agenda.Activation
}

const (
	// A smaller memory than this is not worth the bookkeeping.
	smallestLazyMemory = 4
	// A token that outlives this many arrivals is probably there to stay.
	longestLog = 16
	// longestSearch bounds the tokens tried in the search from the back, which
	// stores nothing, so that neither an interrupt nor a limit need stop it.
	longestSearch = 1 << 14
)

// below returns the next node of a rule's unshared end, or nil.
func (j *node) below() *node {
	if len(j.successors) == 0 {
		return nil
	}
	return j.successors[0]
}

// putOff starts a batch for the only token of a join, and reports whether it could.
// It cannot if the time of the work would show: in another rule that shares the
// joins, in code that they run, in logical support or on the agenda.
func (n *Network) putOff(t *Token) bool {
	last := t.node
	for ; last.kind != end; last = last.below() {
		isPattern := last.right != nil && last.group == nil
		if !isPattern || len(last.successors) != 1 || last.logical > 0 || last.runsCode() {
			return false
		}
	}
	if n.host.Plain || n.leaving || last.isNew || last.logical > 0 || !n.host.Agenda.CanReserve(last.rule) {
		return false
	}
	b := &batch{head: t, cause: n.arrivals, drawn: agenda.Activation{Rule: last.rule}}
	for j := t.node; j != last; j = j.below() {
		j.batch = b
		j.right.logging++
		j.right.readers.link(j)
	}
	if n.batches == nil {
		n.batches = make(map[*agenda.Rule]*batch)
	}
	n.batches[last.rule] = b
	n.logArrival(t.node, nil)
	return true
}

func (n *Network) logArrival(j *node, m *match) {
	b := j.batch
	a := &arrival{j, m, agenda.Activation{Rule: b.drawn.Rule}}
	n.host.Agenda.Reserve(&a.place)
	b.log = append(b.log, a)
	if len(b.log) > longestLog {
		n.catchUp(b)
	}
}

// beforeLeaving prepares the batches that read a memory for the loss of a match.
func (n *Network) beforeLeaving(m *match) {
	r := &m.memory.readers
	for i := r.linkedBefore(len(r.joins)); i >= 0; i = r.linkedBefore(i) {
		j := r.joins[i]
		b := j.batch
		switch {
		case b == nil:
		case j.kind != Positive:
			// What it blocks would be released in an order that only a replay can tell.
			n.catchUp(b)
		default:
			b.log = slices.DeleteFunc(b.log, func(a *arrival) bool {
				if a.match == m {
					n.host.Agenda.Remove(&a.place)
				}
				return a.match == m
			})
			if slices.ContainsFunc(b.path, func(t Token) bool { return t.match == m }) {
				n.host.Agenda.Remove(&b.drawn)
				b.drawn.Basis = nil
			}
		}
	}
}

// close makes the joins of a batch work as usual again.
func (n *Network) close(b *batch) {
	for j := b.head.node; j.kind != end; j = j.below() {
		j.batch = nil
		j.right.logging--
	}
	delete(n.batches, b.drawn.Rule)
	n.host.Agenda.Remove(&b.drawn)
}

// discard ends a batch whose head is being deleted.
func (n *Network) discard(b *batch) {
	n.close(b)
	for _, a := range b.log {
		n.host.Agenda.Remove(&a.place)
	}
}

// catchUp replays the log of a batch. The logged matches are the newest in
// their memories, and are taken out until the replay has come to them.
func (n *Network) catchUp(b *batch) {
	fired := b.hasDrawn() && !b.drawn.Pending()
	n.close(b)
	isFirstOfMatch := func(i int) bool { return i > 0 && b.log[i].match != b.log[i-1].match }
	for i, a := range b.log {
		if isFirstOfMatch(i) {
			a.match.memory.remove(a.match)
		}
	}
	for i, a := range b.log {
		n.filling = &a.place
		if isFirstOfMatch(i) {
			a.match.memory.link(a.match)
			a.match.memory.index() // A join further up may be on its way through the bucket.
		}
		if i > 0 {
			n.offer(a.join, a.match)
		} else {
			b.head.node.load(b.head)
			n.extend(b.head)
			if fired {
				n.host.Agenda.Remove(&n.follow(b.head, b.path).outcome.activation)
			}
		}
		n.host.Agenda.Remove(&a.place)
	}
	n.filling = nil
}

// follow returns the descendant of t that has the matches of path. It makes
// those on the way that an interrupt has kept from being made.
func (n *Network) follow(t *Token, path []Token) *Token {
	for i := range path {
		child := t.child
		for child != nil && child.match != path[i].match {
			child = child.ofParent.next
		}
		if child == nil {
			n.emit(t, path[i].match)
			child = t.child
		}
		t = child
	}
	return t
}

// CatchUp does the matching that has been put off, for whoever is about to look
// at the agenda or the network. What it cannot finish is left to [Network.Resume].
func (n *Network) CatchUp() {
	// Each batch fills its own places, so their order does not matter.
	for _, b := range n.batches {
		if n.busy {
			n.catchUpInTest(b)
		} else {
			n.catchUpAtRest(b)
		}
	}
}

// catchUpAtRest is catchUp outside any change. The joins of a batch run no code, so
// the only error is that of an interrupt or a limit. That can be dropped: the work
// is postponed, and whoever resumes it meets the error again if it still holds.
func (n *Network) catchUpAtRest(b *batch) {
	n.catchUp(b)
	n.err = nil
}

// catchUpInTest is catchUp for a test that looks at the agenda. A match may then
// be in its memory, and still on its way to the joins of the batch. It is hidden
// from the replay, or those joins would see it twice.
func (n *Network) catchUpInTest(b *batch) {
	m := n.arriving
	if m == nil || b.cause == n.arrivals || b.log[len(b.log)-1].match == m {
		n.catchUp(b)
		return
	}
	m.memory.remove(m)
	n.catchUp(b)
	m.memory.link(m)
	m.memory.index()
}

// Peek returns the activation whose turn it is, or nil, after doing as much of
// the outstanding matching as it takes to know.
func (n *Network) Peek() (*agenda.Activation, error) {
	for {
		if err := n.resumePostponed(); err != nil {
			return nil, err
		}
		a := n.host.Agenda.Peek()
		if a == nil || !a.IsPlace() {
			return a, nil
		}
		b := n.batches[a.Rule]
		if len(b.log) > 1 || b.path != nil || !n.draw(b) {
			n.catchUpAtRest(b)
		}
	}
}

// draw puts the newest activation of a batch on the agenda, if it finds one.
func (n *Network) draw(b *batch) bool {
	for j := b.head.node.below(); j != nil; j = j.below() {
		b.path = append(b.path, Token{node: j})
	}
	budget := longestSearch
	if !n.findLast(b.head, b.path, &budget) {
		return false
	}
	b.drawn.Basis = &b.path[len(b.path)-1]
	n.host.Agenda.AddBefore(&b.log[0].place, &b.drawn)
	return true
}

// findLast fills path with the last way in which t would be completed.
func (n *Network) findLast(t *Token, path []Token, budget *int) bool {
	if len(path) == 0 {
		return true
	}
	j := t.node
	hash := j.load(t)
	path[0].parent, path[0].match = t, nil
	exists := false
	for m, index := j.newestCandidate(t, hash); m != nil; m = index.before(m) {
		*budget--
		if *budget < 0 {
			return false
		}
		if m.hash != hash || !j.agreesLoaded(m) {
			continue
		}
		exists = true
		if j.kind != Positive {
			break
		}
		path[0].match = m
		if n.findLast(&path[0], path[1:], budget) {
			return true
		}
	}
	return j.kind != Positive && exists == (j.kind == Exists) && n.findLast(&path[0], path[1:], budget)
}
