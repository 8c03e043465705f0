package rete

import (
	"slices"

	"fuzzyclips/internal/value"
)

// A visit is the order to take one entity down a tree.
type visit struct {
	tree   *Tree
	entity *Entity
	slots  []value.Value
	// selects, if set, limits the walk to the paths of some memories.
	selects func(*memory) bool
}

// A walk is the state of the visit in progress.
type walk struct {
	// probe is the match being put together, and has the marks.
	probe match
	rare
	// selection numbers the selective walks; it is 0 in any other.
	selection, selections uint64
	shortestFirst         bool
	// cut is set if the walk was stopped before its end.
	cut bool
}

func (n *Network) walkTree(v visit) {
	w := &n.walk
	w.probe.entity, w.probe.slots, w.probe.rare = v.entity, v.slots, &w.rare
	w.selection, w.shortestFirst, w.cut = 0, v.tree.Mixed, false
	if v.selects != nil {
		w.selections++
		w.selection = w.selections
		v.tree.mark(v.selects, w.selection)
	}
	n.visitSteps(v.tree.steps)
	if w.cut {
		n.postponed.visits = append(n.postponed.visits, v)
	}
}

// revisit takes back the matches that a visit would make, and then makes it.
func (n *Network) revisit(v visit) {
	n.unmatch(v.entity, v.selects)
	n.walkTree(v)
}

func (t *Tree) mark(selects func(*memory) bool, selection uint64) {
	for _, m := range t.memories {
		if selects(m) {
			m.wanted = selection
			for st := m.step; st != nil && st.wanted != selection; st = st.parent {
				st.wanted = selection
			}
		}
	}
}

func (n *Network) visitSteps(steps []*step) {
	w := &n.walk
	for _, st := range slices.Backward(steps) {
		if w.selection != 0 && st.wanted != w.selection {
			continue
		}
		if st.exactLength || st.minLength > 0 {
			length := int32(len(w.probe.items(st.slot)))
			if length < st.minLength || st.exactLength && length > st.minLength {
				continue
			}
		}
		switch {
		case st.role == multi:
			n.visitExtents(st)
		case st.endsSlot && st.field.mode == markedOne && w.spare(st) != 1:
			// The extents chosen so far do not use up the slot.
		case st.role == selector:
			n.visitConstants(st)
		case n.passes(st):
			n.descend(st)
		}
	}
}

// spare returns how many fields are left for a step, given the marks before
// it and the single fields after it.
func (w *walk) spare(st *step) int {
	return len(w.probe.items(st.slot)) - w.probe.start(st.slot, st.number) - int(st.singlesAfter)
}

func (n *Network) visitConstants(selector *step) {
	w := &n.walk
	v := w.probe.value(&selector.field)
	for _, st := range slices.Backward(selector.candidates(v)) {
		if st.constant.Equal(v) && (w.selection == 0 || st.wanted == w.selection) {
			n.descend(st)
		}
	}
}

func (n *Network) visitExtents(st *step) {
	w := &n.walk
	from, longest := w.probe.start(st.slot, st.number), w.spare(st)
	shortest := longest
	if st.stretches {
		shortest = 0
	}
	top := len(w.marks)
	for i := 0; i <= longest-shortest && !w.cut; i++ {
		length := longest - i
		if w.shortestFirst {
			length = shortest + i
		}
		w.marks = append(w.marks[:top], mark{st.slot, st.number, int32(from), int32(from + length)})
		if st.stretches && n.mustStop() {
			w.cut = true
		} else if n.passes(st) {
			n.descend(st)
		}
	}
	w.marks = w.marks[:top]
}

func (n *Network) passes(st *step) bool {
	if st.holds == nil {
		return true
	}
	n.right = &n.walk.probe
	if st.holds() {
		return true
	}
	n.walk.cut = n.walk.cut || n.interrupted()
	return false
}

// descend feeds the memories of a step that has passed, and then goes deeper.
func (n *Network) descend(st *step) {
	w := &n.walk
	for _, memory := range slices.Backward(st.memories) {
		if w.selection != 0 && memory.wanted != w.selection {
			continue
		}
		m := n.pool.newMatch()
		m.entity, m.slots = w.probe.entity, w.probe.slots
		if len(w.marks) > 0 {
			r := m.needRare()
			r.marks = append(r.marks, w.marks...)
		}
		m.nextOfEntity, m.entity.matches = m.entity.matches, m
		n.addMatch(memory, m)
	}
	if len(st.children) > 0 {
		n.visitSteps(st.children)
	}
}
