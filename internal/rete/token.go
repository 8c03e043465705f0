package rete

import (
	"slices"
	"strings"

	"fuzzyclips/agenda"
	"fuzzyclips/certainty"
)

// A Token is a partial match: its parent's entries and one more, which is a
// match or, if that is nil, a star. Each node has its own copy of every token
// that it receives. A deleted token's memory is used again, so no pointer to
// one may be kept across a change.
type Token struct {
	parent *Token
	match  *match
	node   *node
	child  *Token
	// blocker is the match that settles a negative or exists join for the
	// token. In a group's input it is the match that stands for the token.
	blocker *match
	// outcome is nil in most tokens, which keeps them small.
	outcome *outcome

	// These are its places in a list of its node, and among the tokens of its parent,
	// its match and its blocker. Each list has the newest first.
	ofNode, ofParent, ofMatch, ofBlocker link

	hash, serial uint32
}

// A link is a token's place in one list.
type link struct {
	next *Token
	// from is what leads to the token: the head of the list, or the next of the one before.
	from **Token
}

// push makes t the first of a list. The function gives a token's link for that list.
func (t *Token) push(list **Token, linkOf func(*Token) *link) {
	own, next := linkOf(t), *list
	own.next, own.from = next, list
	if next != nil {
		linkOf(next).from = &own.next
	}
	*list = t
}

// drop undoes push.
func (t *Token) drop(linkOf func(*Token) *link) {
	own := linkOf(t)
	*own.from = own.next
	if own.next != nil {
		linkOf(own.next).from = own.from
	}
}

func ofNode(t *Token) *link    { return &t.ofNode }
func ofParent(t *Token) *link  { return &t.ofParent }
func ofMatch(t *Token) *link   { return &t.ofMatch }
func ofBlocker(t *Token) *link { return &t.ofBlocker }

// An outcome is what a token has that ends a rule or its logical conditions.
type outcome struct {
	activation agenda.Activation
	// supports lists the entities that depend on the token, newest first.
	supports *support
}

func (t *Token) ancestor(up int32) *Token {
	for ; up > 0; up-- {
		t = t.parent
	}
	return t
}

// isStale reports whether t contains a match that is on its way out.
func (t *Token) isStale() bool {
	for ; t != nil; t = t.parent {
		if t.match != nil && t.match.stale {
			return true
		}
	}
	return false
}

// AppendEntities appends what each entry matched, or nil for a star.
func (t *Token) AppendEntities(entities []*Entity) []*Entity {
	start := len(entities)
	count := int(t.node.entries)
	entities = slices.Grow(entities, count)[:start+count]
	hasGaps := false
	for i, at := len(entities)-1, t; i >= start; i, at = i-1, at.parent {
		var entity *Entity
		if at.match != nil {
			entity = at.match.entity
		}
		entities[i] = entity
		hasGaps = hasGaps || at.isOptionalStar()
	}
	if hasGaps {
		moveStarsBack(t, entities[start:])
	}
	return entities
}

// Split returns a number for the way in which the multifields of a pattern divide
// what an entry matched. It tells apart the matches of one entity.
func (t *Token) Split(entry int) (split uint64) {
	if m := t.ancestor(t.node.entries - 1 - int32(entry)).match; m != nil && m.rare != nil {
		for _, mark := range m.rare.marks {
			split = split*(1<<24+1) + uint64(mark.to) + 1
		}
	}
	return split
}

// AppendStamps implements [agenda.Basis].
func (t *Token) AppendStamps(stamps []uint64) []uint64 {
	start := len(stamps)
	hasGaps := false
	for at := t; at.parent != nil; at = at.parent {
		var stamp uint64
		if at.match != nil {
			stamp = at.match.entity.Stamp
		}
		stamps = append(stamps, stamp)
		hasGaps = hasGaps || at.isOptionalStar()
	}
	slices.Reverse(stamps[start:])
	if hasGaps {
		moveStarsBack(t, stamps[start:])
	}
	return stamps
}

// Certainty implements [agenda.Basis].
func (t *Token) Certainty() float64 {
	var premise certainty.Premise
	for ; t != nil; t = t.parent {
		if t.match != nil {
			premise = premise.And(t.match.entity.Certainty, 1)
		}
	}
	return premise.Factor()
}

// String implements [agenda.Basis].
func (t *Token) String() string { return Labels(t.AppendEntities(nil)) }

// Labels lists the entries of a token, as in "f-1,*,f-3".
func Labels(entities []*Entity) string {
	var labels []string
	for _, entity := range entities {
		if entity == nil {
			labels = append(labels, "*")
		} else {
			labels = append(labels, entity.Owner().Label())
		}
	}
	return strings.Join(labels, ",")
}

// linkToParents makes t the newest child of its parent and of its match.
func (t *Token) linkToParents() {
	t.push(&t.parent.child, ofParent)
	if t.match != nil {
		t.push(&t.match.child, ofMatch)
	}
}

// unlinkFromParents undoes linkToParents. A root has neither.
func (t *Token) unlinkFromParents() {
	if t.parent != nil {
		t.drop(ofParent)
	}
	if t.match != nil {
		t.drop(ofMatch)
	}
}

func (t *Token) block(by *match) {
	t.blocker = by
	t.push(&by.blocked, ofBlocker)
}

func (t *Token) unblock() {
	t.drop(ofBlocker)
	t.blocker = nil
}
