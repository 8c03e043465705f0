package rete

import (
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
)

// A support says that an entity depends on a token. It is in a list of each.
type support struct {
	token                      *Token
	entity                     *Entity
	nextOfToken, prevOfToken   *support
	nextOfEntity, prevOfEntity *support
}

// supports is the state of logical support.
type supports struct {
	// free is the free list, linked through nextOfToken.
	free *support
	// lost is the stack of entities left without support.
	lost     []*Entity
	settling bool

	// giver supports what the firing rule asserts. If it has been deleted,
	// refusing may be set, and then the rule can assert nothing more.
	giver    *Token
	refusing bool
}

// BeginFiring makes the logical conditions of an activation, if it has any,
// the support of what is asserted until [Network.EndFiring].
func (n *Network) BeginFiring(e *End, basis *Token) {
	if e.logical != nil {
		n.support.giver = basis.ancestor(e.node.entries - e.logical.entries)
	}
}

// EndFiring makes later assertions unconditional.
func (n *Network) EndFiring() { n.support.giver, n.support.refusing = nil, false }

// CanSupport reports whether anything can be asserted: not if the firing rule
// has retracted its own support.
func (n *Network) CanSupport() bool { return !n.support.refusing }

// Supporting reports whether what is asserted now has logical support.
func (n *Network) Supporting() bool { return n.support.giver != nil }

// Support gives a new entity the support of the firing rule, if that has any.
func (n *Network) Support(e *Entity) {
	if giver := n.support.giver; giver != nil {
		n.support.link(giver, e)
	}
}

// SupportAgain is for an entity that exists and is asserted once more. It
// gains a support, or becomes unconditional for good.
func (n *Network) SupportAgain(e *Entity) {
	s := &n.support
	switch {
	case s.refusing || e.supports == nil:
	case s.giver == nil:
		s.forget(e)
	default:
		s.link(s.giver, e)
	}
}

// SupportMerged is for a new entity that takes the place of old and of an
// assertion. It has the supports of both, and is unconditional if either is.
func (n *Network) SupportMerged(merged, old *Entity) {
	for _, t := range slices.Backward(n.Supports(old)) {
		n.support.link(t, merged)
	}
	n.SupportAgain(merged)
}

// Supports returns the partial matches that support an entity, newest first.
func (n *Network) Supports(e *Entity) (tokens []*Token) {
	for s := e.supports; s != nil; s = s.nextOfEntity {
		tokens = append(tokens, s.token)
	}
	return tokens
}

// Dependents returns the entities that a partial match with e in it supports, in no order.
func (n *Network) Dependents(e *Entity) []*Entity {
	found := make(map[*Entity]bool)
	for m := e.matches; m != nil; m = m.nextOfEntity {
		for t := m.child; t != nil; t = t.ofMatch.next {
			t.gatherSupported(found)
		}
	}
	return slices.Collect(maps.Keys(found))
}

// gatherSupported adds what t and the tokens that extend it support.
func (t *Token) gatherSupported(found map[*Entity]bool) {
	if t.outcome != nil {
		for s := t.outcome.supports; s != nil; s = s.nextOfToken {
			// Only facts and instances have a time stamp. Evidence has supports too.
			if s.entity.Stamp != 0 {
				found[s.entity] = true
			}
		}
	}
	for child := t.child; child != nil; child = child.ofParent.next {
		child.gatherSupported(found)
	}
}

// Together makes several changes, and only then withdraws what lost its support in them.
func (n *Network) Together(changes func() error) error {
	outer := n.support.settling
	n.support.settling = true
	err := changes()
	n.support.settling = outer
	return diag.Chain(err, n.Settle())
}

// Settle withdraws the entities that have lost their support. Consequences go
// depth first, since each withdrawal may push more.
func (n *Network) Settle() error {
	s := &n.support
	if s.settling {
		return nil
	}
	s.settling = true
	var err error
	for len(s.lost) > 0 {
		last := len(s.lost) - 1
		e := s.lost[last]
		s.lost[last] = nil
		s.lost = s.lost[:last]
		err = diag.Chain(err, e.Owner().Withdraw())
	}
	s.settling = false
	if n.Settled != nil {
		return diag.Chain(err, n.Settled())
	}
	return err
}

func (s *supports) link(t *Token, e *Entity) {
	// If the two are linked already, the link is in both lists, and so in the shorter.
	for a, b := t.outcome.supports, e.supports; a != nil && b != nil; a, b = a.nextOfToken, b.nextOfEntity {
		if a.entity == e || b.token == t {
			return
		}
	}
	link := s.free
	if link == nil {
		link = new(support)
	}
	s.free = link.nextOfToken
	link.token, link.entity = t, e
	link.nextOfToken = t.outcome.supports
	if link.nextOfToken != nil {
		link.nextOfToken.prevOfToken = link
	}
	link.nextOfEntity = e.supports
	if link.nextOfEntity != nil {
		link.nextOfEntity.prevOfEntity = link
	}
	t.outcome.supports, e.supports = link, link
}

func (s *supports) unlink(link *support) {
	if link.nextOfToken != nil {
		link.nextOfToken.prevOfToken = link.prevOfToken
	}
	if link.prevOfToken != nil {
		link.prevOfToken.nextOfToken = link.nextOfToken
	} else {
		link.token.outcome.supports = link.nextOfToken
	}
	if link.nextOfEntity != nil {
		link.nextOfEntity.prevOfEntity = link.prevOfEntity
	}
	if link.prevOfEntity != nil {
		link.prevOfEntity.nextOfEntity = link.nextOfEntity
	} else {
		link.entity.supports = link.nextOfEntity
	}
	*link = support{nextOfToken: s.free}
	s.free = link
}

// forget makes an entity unconditional.
func (s *supports) forget(e *Entity) {
	for e.supports != nil {
		s.unlink(e.supports)
	}
}

// withdraw ends the support that a token gives. It is direct if the token ends
// with the match that is being retracted.
func (s *supports) withdraw(t *Token, direct bool) {
	if t == s.giver {
		s.refusing = direct
	}
	s.detach(t, true)
}

// detach takes a token out of the record. The entities that it alone supported
// are lost, newest first, or else become unconditional.
func (s *supports) detach(t *Token, loses bool) {
	if t == s.giver {
		s.giver = nil
	}
	for t.outcome.supports != nil {
		e := t.outcome.supports.entity
		s.unlink(t.outcome.supports)
		if loses && e.supports == nil {
			s.lost = append(s.lost, e)
		}
	}
}
