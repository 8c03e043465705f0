package rete

import (
	"hash/maphash"

	"fuzzyclips/internal/hashtable"
	"fuzzyclips/internal/value"
)

// This file adds the paths of patterns to their trees, and takes them out.

// shared indexes the parts of the network by what makes them the same, so that
// a new rule finds those that it can share, however many siblings they have.
type shared struct {
	seed  maphash.Seed
	steps hashtable.Table[step]
	joins hashtable.Table[node]
}

func (s *shared) hashOfStep(parent *branch, test *stepTest) uint64 {
	return maphash.Comparable(s.seed, struct {
		parent *branch
		form   string
		stepShape
	}{parent, test.form, test.stepShape})
}

// memoryFor returns the memory of a pattern, adding what its tree lacks.
func (s *shared) memoryFor(p *Pattern) *alphaMemory {
	t := p.Tree
	at := &t.top
	var room [6]pathStep
	for _, next := range p.steps(room[:0]) {
		st := s.needStep(t, at, &next.stepTest)
		st.stretches = st.stretches || next.stretches
		at = st.needBranch(next.constant)
	}
	if at.memory == nil {
		t.version++
		at.memory = &alphaMemory{tree: t, branch: at, order: t.version, key: p.Key, filter: p.Filter}
		t.fresh = append(t.fresh, at.memory)
		for _, sort := range at.memory.sorts() {
			t.bySort = append(t.bySort, make([][]*alphaMemory, max(0, sort+1-len(t.bySort)))...)
			t.bySort[sort] = append(t.bySort[sort], at.memory)
		}
	}
	return at.memory
}

func (mem *alphaMemory) sorts() []int {
	if mem.filter == nil {
		return []int{0}
	}
	return mem.filter.Sorts()
}

// needStep returns the child of parent with that test, which is new unless one can be shared.
func (s *shared) needStep(t *Tree, parent *branch, test *stepTest) *step {
	hash := s.hashOfStep(parent, test)
	for st := range s.steps.With(hash) {
		if st.parent == parent && st.stepShape == test.stepShape && st.form == test.form {
			return st
		}
	}
	t.version++
	st := parent.addChild(test, t.orderOf(test, parent.children))
	if st.role != unshared {
		s.steps.Add(hash, st)
	}
	return st
}

// orderOf returns the rank of a new step. Mostly it is visited before its
// siblings. The low bits are left free, so that others can go just behind it
// and no rank ever has to change.
func (t *Tree) orderOf(test *stepTest, siblings []*step) uint64 {
	if test.role == filtered {
		return 1<<63 | t.version // Memories are fed before a walk goes deeper.
	}
	// In a mixed tree it goes behind those on the same field, which are all together.
	for i := 0; t.Mixed && i < len(siblings) && siblings[i].role != filtered; i++ {
		if s := siblings[i]; s.slot == test.slot && s.number == test.number {
			return s.order - 1
		}
	}
	return t.version << 28
}

func (b *branch) addChild(test *stepTest, order uint64) *step {
	child := &step{stepTest: *test, parent: b, order: order}
	child.first.step = child
	b.children = with(b.children, child)
	return child
}

// needBranch returns the branch for a constant, which is zero unless s is a selector.
func (s *step) needBranch(constant value.Value) *branch {
	if s.role != selector {
		return &s.first
	}
	if b := s.branchFor(constant); b != nil {
		return b
	}
	if s.first.constant.IsZero() {
		s.first.constant = constant
		return &s.first
	}
	if s.others == nil {
		s.others = new(hashtable.Table[branch])
	}
	b := &branch{constant: constant, step: s}
	s.others.Add(constant.Hash(), b)
	return b
}

// removeBranch takes out an empty branch, and reports whether the step has any left.
func (s *step) removeBranch(b *branch) (inUse bool) {
	if b == &s.first {
		b.constant = value.Value{}
	} else {
		s.others.Remove(b.constant.Hash(), b)
	}
	return !s.first.constant.IsZero() || s.others != nil && s.others.Len() > 0
}

// removeMemory takes out a memory that no join reads, and the steps that only it needs.
func (s *shared) removeMemory(m *alphaMemory) {
	t, b := m.tree, m.branch
	t.version++
	b.memory = nil
	for _, sort := range m.sorts() {
		t.bySort[sort] = without(t.bySort[sort], m)
	}
	for ; b.step != nil && b.memory == nil && len(b.children) == 0; b = b.step.parent {
		st := b.step
		if inUse := st.removeBranch(b); inUse {
			return
		}
		st.parent.children = without(st.parent.children, st)
		if st.role != unshared {
			s.steps.Remove(s.hashOfStep(st.parent, &st.stepTest), st)
		}
	}
}
