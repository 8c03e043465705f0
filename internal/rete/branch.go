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

func (s *shared) hashOfStep(parent *step, key *stepKey) uint64 {
	return maphash.Comparable(s.seed, struct {
		parent *step
		stepKey
	}{parent, *key})
}

// memoryFor returns the memory of a pattern, adding what its tree lacks.
func (s *shared) memoryFor(p *Pattern) *alphaMemory {
	t := p.Tree
	at := &t.top
	var room [8]stepTest
	for _, test := range p.steps(room[:0]) {
		next := s.findStep(at, &test)
		if next == nil {
			next = s.addStep(t, at, &test)
		}
		next.stretches = next.stretches || test.stretches
		at = next
	}
	if at.memory == nil {
		t.version++
		at.memory = &alphaMemory{tree: t, step: at, order: t.version, key: p.Key, filter: p.Filter}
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

// findStep returns the child of parent with that test, or nil.
func (s *shared) findStep(parent *step, test *stepTest) *step {
	if test.role == constant {
		return parent.childFor(test.constant)
	}
	for st := range s.steps.With(s.hashOfStep(parent, &test.stepKey)) {
		if st.parent == parent && st.stepKey == test.stepKey {
			return st
		}
	}
	return nil
}

// childFor returns the child of a selector that has the constant v, or nil.
func (s *step) childFor(v value.Value) *step {
	for child := range s.constants.With(v.Hash()) {
		if child.constant.Equal(v) {
			return child
		}
	}
	return nil
}

func (s *shared) addStep(t *Tree, parent *step, test *stepTest) *step {
	t.version++
	st := &step{stepTest: *test, order: t.orderOf(test, parent.children)}
	parent.addChild(st)
	if st.isIndexed() {
		s.steps.Add(s.hashOfStep(parent, &st.stepKey), st)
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

func (s *step) isIndexed() bool { return s.role != constant && s.role != unshared }

func (s *step) addChild(child *step) {
	child.parent = s
	if child.role == constant {
		s.constants.Add(child.constant.Hash(), child)
	} else {
		s.children = with(s.children, child)
	}
}

// removeMemory takes out a memory that no join reads, and the steps that only it needs.
func (s *shared) removeMemory(m *alphaMemory) {
	t, st := m.tree, m.step
	t.version++
	st.memory = nil
	for _, sort := range m.sorts() {
		t.bySort[sort] = without(t.bySort[sort], m)
	}
	for ; st.parent != nil && st.memory == nil && len(st.children)+st.constants.Len() == 0; st = st.parent {
		if st.role == constant {
			st.parent.constants.Remove(st.constant.Hash(), st)
		} else {
			st.parent.children = without(st.parent.children, st)
		}
		if st.isIndexed() {
			s.steps.Remove(s.hashOfStep(st.parent, &st.stepKey), st)
		}
	}
}
