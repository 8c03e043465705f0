package rete

import (
	"slices"

	"fuzzyclips/internal/diag"
)

// supports records which tokens give logical support to which entities. An
// entity without an entry is unconditional. Lists are kept oldest first.
type supports struct {
	ofToken  map[*Token][]*Entity
	ofEntity map[*Entity][]*Token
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

// Support gives a new entity the support of the firing rule, if that has any.
func (n *Network) Support(e *Entity) {
	if giver := n.support.giver; giver != nil {
		n.support.link(giver, e)
	}
}

// SupportAgain is for an entity that exists and is asserted once more. It
// gains a support, or becomes unconditional for good.
func (n *Network) SupportAgain(e *Entity) {
	switch s := &n.support; {
	case s.refusing || len(s.ofEntity[e]) == 0:
	case s.giver == nil:
		s.forget(e)
	default:
		s.link(s.giver, e)
	}
}

// SupportMerged is for a new entity that takes the place of old and of an
// assertion. It has the supports of both, and is unconditional if either is.
func (n *Network) SupportMerged(merged, old *Entity) {
	for _, t := range n.support.ofEntity[old] {
		n.support.link(t, merged)
	}
	n.SupportAgain(merged)
}

// Supports returns the partial matches that support an entity, newest first.
func (n *Network) Supports(e *Entity) []*Token {
	tokens := slices.Clone(n.support.ofEntity[e])
	slices.Reverse(tokens)
	return tokens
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
		e := s.lost[len(s.lost)-1]
		s.lost = slices.Delete(s.lost, len(s.lost)-1, len(s.lost))
		err = diag.Chain(err, e.Owner().Withdraw())
	}
	s.settling = false
	return err
}

func (s *supports) link(t *Token, e *Entity) {
	if s.ofToken == nil {
		s.ofToken, s.ofEntity = make(map[*Token][]*Entity), make(map[*Entity][]*Token)
	}
	if !slices.Contains(s.ofEntity[e], t) {
		s.ofToken[t], s.ofEntity[e] = append(s.ofToken[t], e), append(s.ofEntity[e], t)
	}
}

// forget makes an entity unconditional.
func (s *supports) forget(e *Entity) {
	if len(s.ofEntity) == 0 {
		return
	}
	for _, t := range s.ofEntity[e] {
		unlist(s.ofToken, t, e)
	}
	delete(s.ofEntity, e)
}

// withdraw ends the support that a token gives. It is direct if the token ends
// with the match that is being retracted.
func (s *supports) withdraw(t *Token, direct bool) {
	if t == s.giver {
		s.refusing = direct
	}
	s.lost = append(s.lost, s.detach(t)...)
}

// detach takes a token out of the record, and returns the entities that it
// alone supported, newest first.
func (s *supports) detach(t *Token) (orphans []*Entity) {
	if t == s.giver {
		s.giver = nil
	}
	for _, e := range slices.Backward(s.ofToken[t]) {
		if unlist(s.ofEntity, e, t) {
			orphans = append(orphans, e)
		}
	}
	delete(s.ofToken, t)
	return orphans
}

// unlist removes an item from the list of a key, and reports whether it was the last.
func unlist[K, V comparable](lists map[K][]V, key K, item V) bool {
	rest := without(lists[key], item)
	if lists[key] = rest; len(rest) == 0 {
		delete(lists, key)
	}
	return len(rest) == 0
}
