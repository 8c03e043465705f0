package rete

import (
	"fuzzyclips/internal/hashtable"
	"fuzzyclips/internal/value"
)

// A Tree holds the patterns of one relation. Each pattern is a path of steps,
// and patterns that start alike share their first steps.
type Tree struct {
	// Mixed is for a tree whose entities are of many sorts, told apart by
	// filters. CLIPS orders such a tree differently: a new step goes behind its
	// siblings on the same field, neither keys nor the end of a slot split steps,
	// and a multifield is never a single field and tries its shortest extent first.
	Mixed bool

	// top holds the first steps.
	top branch
	// bySort lists the memories that each sort of entity can reach, oldest first.
	// In a tree that is not mixed there is only the sort 0.
	bySort [][]*alphaMemory
	// fresh holds the memories of the rule being added.
	fresh []*alphaMemory
	// version rises with each step or memory that is made or removed, and so numbers them.
	version uint64
}

// IsEmpty reports whether no rule has a pattern in the tree.
func (t *Tree) IsEmpty() bool { return len(t.top.children) == 0 }

// A step tests one field. An entity that passes goes on to a branch: the only
// one or, in a selector, the one for the field's value.
type step struct {
	stepTest
	// Most selectors have just one constant, so the first branch is a part of the step.
	first  branch
	others *hashtable.Table[branch]

	parent *branch
	order  uint64
}

func (s *step) rank() uint64 { return s.order }

// A branch is what follows a step.
type branch struct {
	// constant is the value that leads here from a selector. It is zero behind
	// any other step, and in a first branch that is not in use.
	constant value.Value
	// memory is that of the pattern that ends here, if one does.
	memory *alphaMemory
	// children is sorted by rank, and visited backwards.
	children []*step
	// step is nil at the top of a tree.
	step *step
}

// branchFor returns the branch of a selector for the value v, or nil.
func (s *step) branchFor(v value.Value) *branch {
	if s.first.constant.Equal(v) {
		return &s.first
	}
	if s.others == nil {
		return nil
	}
	for b := range s.others.With(v.Hash()) {
		if b.constant.Equal(v) {
			return b
		}
	}
	return nil
}

// A stepTest is what a step asks of an entity.
type stepTest struct {
	holds func() bool
	// form is that of the check and, in a pattern's last step, of the key.
	form string
	// field is where the value under test is.
	field Field
	stepShape
	// stretches is set for a multifield that some pattern lets vary in length.
	stretches bool
}

// A stepShape is equal for steps that patterns share, and so is their form.
type stepShape struct {
	slot, number int32
	// singlesAfter is set for a multifield, and for a step that checks that
	// the extents before it use up the slot.
	singlesAfter int32
	// The slot must have at least minLength fields, or exactly that many.
	minLength   int32
	exactLength bool
	endsSlot    bool
	role        role
}

type role uint8

const (
	single    role = iota
	multi          // marks an extent
	selector       // goes on to the branch for the field's value
	anyEntity      // stands for a pattern that tests nothing
	unshared       // the same, but never shared
	filtered       // ends a pattern in a mixed tree, with its filter and key
)
