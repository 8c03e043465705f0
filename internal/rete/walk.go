package rete

import (
	"slices"

	"fuzzyclips/internal/value"
)

// A visit is the order to take one entity down a tree.
type visit struct {
	// It goes down a whole tree, or else to a selection of its patterns.
	tree      *Tree
	selection *Selection
	entity    *Entity
	slots     []value.Value
	// borrowed is set if the slots must be copied to be kept. Most changes to
	// an instance match nothing, and so need no copy.
	borrowed bool
}

// A walk is the state of the visit in progress.
type walk struct {
	// probe is the match being put together, and has the marks.
	probe match
	rare
	borrowed, shortestFirst bool
	// cut is set if the walk was stopped before its end.
	cut bool
}

func (n *Network) walkTree(v visit) {
	w := &n.walk
	w.probe.entity, w.probe.slots, w.probe.rare = v.entity, v.slots, &w.rare
	var steps []*step
	if v.selection == nil {
		steps = v.tree.top.children
	} else {
		steps, v.tree = v.selection.steps(), v.selection.tree
	}
	w.borrowed, w.shortestFirst, w.cut = v.borrowed, v.tree.Mixed, false
	n.visitSteps(steps)
	if w.cut {
		v.slots, v.borrowed = w.keepSlots(), false
		n.postponed.visits = append(n.postponed.visits, v)
	}
}

func (w *walk) keepSlots() []value.Value {
	if w.borrowed {
		w.probe.slots, w.borrowed = slices.Clone(w.probe.slots), false
	}
	return w.probe.slots
}

// revisit takes back the matches that a visit would make, and then makes it.
func (n *Network) revisit(v visit) {
	n.unmatch(v.entity, v.selection)
	n.walkTree(v)
}

func (n *Network) visitSteps(steps []*step) {
	w := &n.walk
	for _, st := range slices.Backward(steps) {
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
			if child := st.childFor(w.probe.value(&st.field)); child != nil {
				n.descend(child)
			}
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
		m := n.pool.newMatch()
		m.entity, m.slots = w.probe.entity, w.keepSlots()
		if len(w.marks) > 0 {
			r := m.needRare()
			r.marks = append(r.marks, w.marks...)
		}
		m.attach()
		n.addMatch(memory, m)
	}
	if len(st.children) > 0 {
		n.visitSteps(st.children)
	}
}
