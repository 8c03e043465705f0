package rete

// A Selection is some of the patterns of a tree. It has its own copy of the
// steps that lead to them, so a walk costs nothing for the others. It stays
// valid as rules come and go.
type Selection struct {
	tree    *Tree
	sort    int
	selects func(*alphaMemory) bool
	// top is as of that version of the tree.
	top     *branch
	version uint64
}

// Select returns the patterns for a sort of entity whose filter is accepted.
func (t *Tree) Select(sort int, accepts func(Filter) bool) *Selection {
	s := &Selection{tree: t, sort: sort, selects: func(m *alphaMemory) bool { return accepts(m.filter) }}
	s.copyPaths(t.memoriesOf(sort))
	return s
}

// SelectNew returns the patterns for a sort of entity that the rule being added
// has brought, or nil if there are none. It must have brought some to the tree.
func (t *Tree) SelectNew(sort int) *Selection {
	first := t.fresh[0]
	last := t.fresh[len(t.fresh)-1]
	all := t.memoriesOf(sort)
	fresh := all[placeOf(all, first):]
	if len(fresh) == 0 {
		return nil
	}
	isFresh := func(m *alphaMemory) bool { return first.order <= m.order && m.order <= last.order }
	s := &Selection{tree: t, sort: sort, selects: isFresh}
	s.copyPaths(fresh)
	return s
}

func (t *Tree) memoriesOf(sort int) []*alphaMemory {
	if sort >= len(t.bySort) {
		return nil
	}
	return t.bySort[sort]
}

// steps returns the first steps of the selected patterns.
func (s *Selection) steps() []*step {
	if s.version != s.tree.version {
		s.copyPaths(s.tree.memoriesOf(s.sort))
	}
	return s.top.children
}

func (s *Selection) copyPaths(among []*alphaMemory) {
	s.top = new(branch)
	s.version = s.tree.version
	copies := make(map[*step]*step)
	for _, m := range among {
		if s.selects(m) {
			s.copyPath(m.branch, copies).memory = m
		}
	}
}

// copyPath returns the copy of a branch, and makes it and the steps above it if need be.
func (s *Selection) copyPath(b *branch, copies map[*step]*step) *branch {
	original := b.step
	if original == nil {
		return s.top
	}
	if copies[original] == nil {
		copies[original] = s.copyPath(original.parent, copies).addChild(&original.stepTest, original.order)
	}
	return copies[original].needBranch(b.constant)
}
