package rete

import (
	"hash/maphash"
	"math"
	"slices"

	"fuzzyclips/internal/value"
)

// This file adds the paths of patterns to their trees, and takes them out.

// shared indexes the parts of the network by what makes them the same, so that
// a new rule finds those that it can share, however many siblings they have.
type shared struct {
	seed     maphash.Seed
	steps    index[step]
	memories index[memory]
	joins    index[node]
}

// hashUnder hashes what tells a part from others with the same parent.
func hashUnder[K comparable](s *shared, parent *step, key K) uint64 {
	return maphash.Comparable(s.seed, struct {
		parent *step
		key    K
	}{parent, key})
}

// memoryFor returns the memory of a pattern, adding what its tree lacks.
func (s *shared) memoryFor(p *Pattern) *memory {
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
	form := p.keyForm()
	if p.Filter != nil {
		form += p.Filter.Form()
	}
	hash := hashUnder(s, at, form)
	for m := range s.memories.with(hash) {
		if m.step == at && m.form == form {
			return m
		}
	}
	t.version++
	m := &memory{tree: t, step: at, order: t.version, form: form, key: p.Key, filter: p.Filter}
	s.memories.add(hash, m)
	at.memories, t.memories, t.fresh = append(at.memories, m), append(t.memories, m), append(t.fresh, m)
	return m
}

// findStep returns the child of parent with that test, or nil.
func (s *shared) findStep(parent *step, test *stepTest) *step {
	if test.role == constant {
		return parent.childFor(test.constant)
	}
	for st := range s.steps.with(hashUnder(s, parent, test.stepKey)) {
		if st.parent == parent && st.stepKey == test.stepKey {
			return st
		}
	}
	return nil
}

// childFor returns the child of a selector that has the constant v, or nil.
func (s *step) childFor(v value.Value) *step {
	for st := range s.constants.with(v.Mix(0)) {
		if st.constant.Equal(v) {
			return st
		}
	}
	return nil
}

func (s *shared) addStep(t *Tree, parent *step, test *stepTest) *step {
	t.version++
	st := &step{stepTest: *test, order: t.version<<32 | math.MaxUint32}
	if t.Mixed {
		// Just below the siblings on the same field, which are all together.
		if i := slices.IndexFunc(parent.children, func(s *step) bool { return s.slot == st.slot && s.number == st.number }); i >= 0 {
			st.order = parent.children[i].order - 1
		}
	}
	if parent.adopt(st); st.isIndexed() {
		s.steps.add(hashUnder(s, parent, st.stepKey), st)
	}
	return st
}

func (s *step) isIndexed() bool { return s.role != constant && s.role != unshared }

func (s *step) adopt(child *step) {
	child.parent, child.memories = s, child.room[:0]
	if child.role == constant {
		s.constants.add(child.constant.Mix(0), child)
	} else {
		s.children = with(s.children, child)
	}
}

// removeMemory takes out a memory that no join reads, and the steps that only it needs.
func (s *shared) removeMemory(m *memory) {
	t, st := m.tree, m.step
	t.version++
	t.memories, st.memories = without(t.memories, m), without(st.memories, m)
	s.memories.remove(hashUnder(s, st, m.form), m)
	for ; st.parent != nil && len(st.memories)+len(st.children)+st.constants.count == 0; st = st.parent {
		if st.role == constant {
			st.parent.constants.remove(st.constant.Mix(0), st)
		} else {
			st.parent.children = without(st.parent.children, st)
		}
		if st.isIndexed() {
			s.steps.remove(hashUnder(s, st.parent, st.stepKey), st)
		}
	}
}
