package rete

import (
	"cmp"
	"errors"
	"slices"

	"fuzzyclips/internal/diag"
)

// postponed is the work that an interrupt, or the limit on matches, cut short.
//
// The change itself stands. The work is finished by [Network.Resume] before
// anything looks at the agenda, unless the facts or rules behind it have gone
// by then.
type postponed struct {
	// blocker holds the tokens, which keeps new matches from reaching them.
	blocker match
	visits  []visit
	// interrupt is the error of the last change that was interrupted.
	interrupt error
}

func (p *postponed) isEmpty() bool { return p.blocker.blocked == nil && len(p.visits) == 0 }

func (p *postponed) forget(e *Entity) {
	if len(p.visits) > 0 {
		p.visits = slices.DeleteFunc(p.visits, func(v visit) bool { return v.entity == e })
	}
}

// ErrTooManyMatches is the cause of the error for passing the limit on matches.
var ErrTooManyMatches = errors.New("too many matches")

// interrupted reports whether the host wants matching to stop.
func (n *Network) interrupted() bool { return n.host.Interrupted.Load() && n.confirmInterrupt() }

// confirmInterrupt asks the host once for each change, since its flag may be a
// false alarm, and records why work stops.
func (n *Network) confirmInterrupt() bool {
	if n.err != nil && errors.Is(n.err, n.postponed.interrupt) {
		return true
	}
	err := n.host.Interruption()
	if err == nil {
		return false
	}
	n.err = cmp.Or(n.err, err)
	n.postponed.interrupt = n.err
	return true
}

// mustStop reports whether work that could multiply should be postponed.
func (n *Network) mustStop() bool {
	return (n.host.Interrupted.Load() || n.pool.live > *n.host.MaxMatches) && n.confirmStop()
}

func (n *Network) confirmStop() bool {
	if n.interrupted() {
		return true
	}
	full := n.pool.live > *n.host.MaxMatches
	if full && n.err == nil {
		n.err = diag.Limit("the rules have more than the limit of %d partial matches", *n.host.MaxMatches).
			WithCause(ErrTooManyMatches)
	}
	return full
}

func (n *Network) postpone(t *Token) {
	if t.blocker != nil {
		t.unblock()
	}
	t.block(&n.postponed.blocker)
}

func (n *Network) isPostponed(t *Token) bool { return t.blocker == &n.postponed.blocker }

// Resume finishes the work that was put off or postponed. It may be cut short again.
func (n *Network) Resume() error {
	n.CatchUp()
	return n.resumePostponed()
}

func (n *Network) resumePostponed() error {
	p := &n.postponed
	if n.busy || p.isEmpty() {
		return nil
	}
	n.busy = true
	for p.blocker.blocked != nil && !n.mustStop() {
		t := p.blocker.blocked
		t.unblock()
		t.node.load(t)
		if t.node.kind == Positive {
			n.extendFurther(t)
		} else {
			n.decide(t)
		}
	}
	for len(p.visits) > 0 && !n.mustStop() {
		v := p.visits[0]
		p.visits = p.visits[1:]
		// The walk starts again, so what it had matched before the cut is taken back.
		n.unmatch(v.entity, v.selection)
		n.walkTree(v)
	}
	return n.finish()
}

// extendFurther is extend for a token that may have some children already.
func (n *Network) extendFurther(t *Token) {
	done := make(map[*match]bool)
	for child := t.child; child != nil; child = child.ofParent.next {
		done[child.match] = true
	}
	for m := t.node.right.candidates(t.hash).first; m != nil && t.blocker == nil; m = m.next {
		if m.hash == t.hash && !done[m] && n.fits(t, m) {
			n.emit(t, m)
		}
	}
}
