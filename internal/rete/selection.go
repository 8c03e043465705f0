package rete

import "slices"

// A Selection is some of the patterns of a tree. It has its own copy of the
// steps that lead to them, so a walk costs nothing for the others. It stays
// valid as rules come and go.
type Selection struct {
	tree    *Tree
	selects func(*memory) bool
	// top is as of that version of the tree.
	top     *step
	version uint64
}

// Select returns the patterns whose filter is accepted.
func (t *Tree) Select(accepts func(Filter) bool) *Selection {
	return t.selection(t.memories, func(m *memory) bool { return accepts(m.filter) })
}

// SelectNew is Select among the patterns that the rule being added has brought.
func (t *Tree) SelectNew(accepts func(Filter) bool) *Selection {
	fresh := t.fresh
	return t.selection(fresh, func(m *memory) bool { return slices.Contains(fresh, m) && accepts(m.filter) })
}

func (t *Tree) selection(among []*memory, selects func(*memory) bool) *Selection {
	s := &Selection{tree: t, selects: selects}
	s.copyPaths(among)
	return s
}

// IsEmpty reports whether no pattern is selected.
func (s *Selection) IsEmpty() bool { return len(s.steps()) == 0 }

// steps returns the first steps of the selected patterns.
func (s *Selection) steps() []*step {
	if s.version != s.tree.version {
		s.copyPaths(s.tree.memories)
	}
	return s.top.children
}

func (s *Selection) copyPaths(among []*memory) {
	s.top, s.version = new(step), s.tree.version
	copies := map[*step]*step{&s.tree.top: s.top}
	for _, m := range among {
		if s.selects(m) {
			copyPath(m.step, copies).memory = m
		}
	}
}

// copyPath returns the copy of a step, and makes it and those above it if need be.
func copyPath(original *step, copies map[*step]*step) *step {
	st := copies[original]
	if st == nil {
		st = &step{stepTest: original.stepTest, order: original.order}
		copies[original] = st
		copyPath(original.parent, copies).adopt(st)
	}
	return st
}
