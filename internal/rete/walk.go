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
	// Behind a multifield that varies, items holds the fields of its slot, and
	// shift is what its extent and those before it add to a field's number.
	items []value.Value
	shift int32

	borrowed, shortestFirst bool
	// cut is set if the walk was stopped before its end.
	cut bool
}

func (n *Network) walkTree(v visit) {
	w := &n.walk
	w.probe.entity = v.entity
	w.probe.slots = v.slots
	w.probe.rare = &w.rare
	var steps []*step
	if v.selection == nil {
		steps = v.tree.top.children
	} else {
		steps = v.selection.steps()
		v.tree = v.selection.tree
	}
	w.borrowed = v.borrowed
	w.shortestFirst = v.tree.Mixed
	w.cut = false
	n.visitSteps(steps)
	if w.cut {
		v.slots, v.borrowed = w.keepSlots(), false
		n.postponed.visits = append(n.postponed.visits, v)
	}
}

func (w *walk) keepSlots() []value.Value {
	if w.borrowed {
		w.probe.slots = slices.Clone(w.probe.slots)
		w.borrowed = false
	}
	return w.probe.slots
}

func (n *Network) visitSteps(steps []*step) {
	w := &n.walk
	for i := len(steps) - 1; i >= 0; i-- { //nolint:modernize // As in emit.
		st := steps[i]
		if st.minLength > 0 || st.exactLength {
			length := int32(len(w.probe.items(st.slot)))
			if length < st.minLength || st.exactLength && length > st.minLength {
				continue
			}
		}
		marked := st.field.mode == markedOne
		switch {
		case st.role == multi:
			n.visitExtents(st)
		case marked && st.endsSlot && int32(len(w.items))-w.shift-st.number-st.singlesAfter != 1:
			// The extents chosen so far do not use up the slot.
		case st.role == selector:
			var v value.Value
			if marked {
				v = w.items[st.number+w.shift]
			} else {
				v = w.probe.value(&st.field)
			}
			if b := st.branchFor(v); b != nil {
				n.descend(b)
			}
		case st.holds == nil || n.passes(st):
			n.descend(&st.first)
		}
	}
}

func (n *Network) visitExtents(st *step) {
	w := &n.walk
	outerItems, outerShift := w.items, w.shift
	w.items = w.probe.items(st.slot)
	from := int32(w.probe.start(st.slot, st.number))
	longest := int32(len(w.items)) - from - st.singlesAfter
	shortest := longest
	if st.stretches {
		shortest = 0
	}
	top := len(w.marks)
	w.marks = append(w.marks, mark{slot: st.slot, field: st.number})
	for i := int32(0); i <= longest-shortest && !w.cut; i++ {
		to := from + longest - i
		if w.shortestFirst {
			to = from + shortest + i
		}
		w.marks[top].to, w.shift = to, to-st.number-1
		if st.stretches && n.mustStop() {
			w.cut = true
		} else if st.holds == nil || n.passes(st) {
			n.descend(&st.first)
		}
	}
	w.marks = w.marks[:top]
	w.items = outerItems
	w.shift = outerShift
}

func (n *Network) passes(st *step) bool {
	n.right = &n.walk.probe
	if st.holds() {
		return true
	}
	n.walk.cut = n.walk.cut || n.interrupted()
	return false
}

// descend feeds the memory of a branch that the entity has reached, and then goes deeper.
func (n *Network) descend(b *branch) {
	if b.memory != nil {
		n.arriving = n.keepProbe()
		n.arrivals++
		n.addMatch(b.memory, n.arriving)
		n.arriving = nil
	}
	if len(b.children) > 0 {
		n.visitSteps(b.children)
	}
}

// keepProbe returns a lasting copy of the match that has been put together.
func (n *Network) keepProbe() *match {
	w, m := &n.walk, n.pool.newMatch()
	m.entity = w.probe.entity
	m.slots = w.keepSlots()
	if len(w.marks) > 0 {
		r := m.needRare()
		r.marks = append(r.marks, w.marks...)
	}
	m.attach()
	return m
}
