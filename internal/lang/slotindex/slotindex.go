// Package slotindex lets a query pass over the facts or instances that lack the
// value which it wants in a slot.
//
// An index never says what passes a test, only what cannot. The query still
// walks its members in their order and tests each one that it stops at. Before
// each step it asks the index how far it may jump, with the key as it is then.
// So whatever its actions change in between, it does what a full scan would.
//
// A slot gets an index once it has been searched several times, and loses it
// when many changes come without a search. Programs without such queries pay nothing.
package slotindex

import (
	"iter"
	"slices"

	"fuzzyclips/internal/value"
)

// A Member is a fact or an instance.
type Member interface {
	// Index gives its place in the order of a walk.
	Index() int64
	Slot(i int) value.Value
}

// A Filter describes the only members for which a test can be true, fail or have an effect.
type Filter struct {
	Slot string
	// Numeric is set for =, which takes 1 for 1.0 and is an error for anything but numbers.
	Numeric bool
	// Key returns the value that the slot must have now, or the zero Value if no
	// member can pass. It reports false if only the test itself can tell.
	Key func() (key value.Value, known bool)
}

const (
	// MinMembers is the least number of members for which an index beats a scan.
	MinMembers = 8
	// scansPerBuild is about what building an index costs.
	scansPerBuild = 6
)

// A Set holds the indexes of one template or class. Its owner tells it of every
// change to the members. The zero Set is ready for use.
type Set[T Member] struct {
	indexes []*Index[T]
}

// Search notes that a query is about to walk the members, and returns the index
// of the slot, or nil if it has none yet.
func (s *Set[T]) Search(slot int, members iter.Seq[T]) *Index[T] {
	i := slices.IndexFunc(s.indexes, func(x *Index[T]) bool { return x.slot == slot })
	if i < 0 {
		i = len(s.indexes)
		s.indexes = append(s.indexes, &Index[T]{slot: slot})
	}
	x := s.indexes[i]
	if !x.isBuilt() {
		x.scans++
		if x.scans <= scansPerBuild {
			return nil
		}
		x.build(members)
	}
	x.changes = 0
	return x
}

// Add must be called for each new member.
func (s *Set[T]) Add(member T) {
	for _, x := range s.indexes {
		if x.countChange() {
			x.add(member, member.Slot(x.slot))
		}
	}
}

// Remove must be called for each member that goes.
func (s *Set[T]) Remove(member T) {
	for _, x := range s.indexes {
		if x.countChange() {
			x.remove(member, member.Slot(x.slot))
		}
	}
}

// Change must be called just before a slot of a member gets the value v.
func (s *Set[T]) Change(member T, slot int, v value.Value) {
	for _, x := range s.indexes {
		if x.slot != slot || member.Slot(slot).Equal(v) || !x.countChange() {
			continue
		}
		x.remove(member, member.Slot(slot))
		if x.isBuilt() {
			x.add(member, v)
		}
	}
}
