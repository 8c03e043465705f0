package rete

import (
	"slices"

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

	// steps and a step's children are kept oldest first, and visited backwards.
	steps    []*step
	memories []*memory
	// fresh holds the memories of the rule being added.
	fresh []*memory
}

// IsEmpty reports whether no rule has a pattern in the tree.
func (t *Tree) IsEmpty() bool { return len(t.memories) == 0 }

// A step tests one field.
type step struct {
	stepKey
	constant value.Value
	holds    func() bool
	// field is where the value under test is.
	field Field
	// stretches is set for a multifield that some pattern lets vary in length.
	stretches bool

	parent   *step
	children []*step
	// byConstant indexes the children of a selector that has many.
	byConstant map[uint64][]*step
	memories   []*memory
	room       [1]*memory
	// wanted is the number of the latest selective walk that goes through it.
	wanted uint64
}

// A stepKey is equal for steps that patterns share.
type stepKey struct {
	role         role
	slot, number int32
	// singlesAfter is set for a multifield, and for a step that checks that
	// the extents before it use up the slot.
	singlesAfter int32
	endsSlot     bool
	// The slot must have at least minLength fields, or exactly that many.
	minLength   int32
	exactLength bool
	check, key  string
}

type role uint8

const (
	single    role = iota
	multi          // marks an extent
	selector       // goes on to the child with the field's value
	constant       // a child of a selector
	anyEntity      // stands for a pattern that tests nothing
	unshared       // the same, but never shared
)

// A selector with more children than this looks them up by hash.
const linearConstants = 8

// steps returns the path of a pattern, in the room of an empty one.
func (p *Pattern) steps(path []step) []step {
	for i := range p.Slots {
		path = p.Slots[i].appendSteps(path, p.Tree.Mixed)
	}
	if len(path) == 0 {
		path = append(path, step{stepKey: stepKey{role: anyEntity}})
		if len(p.Slots) > 0 && p.Slots[0].Slot == AllSlots {
			path[0].role = unshared
		}
	}
	if !p.Tree.Mixed {
		last := len(path) - 1
		path[last].key = p.keyForm()
		// A constant and its selector are one field, and the key splits both.
		if path[last].role == constant {
			path[last-1].key = path[last].key
		}
	}
	return path
}

func (p *Pattern) keyForm() string {
	var form []byte
	for _, field := range p.Key {
		form = field.AppendForm(form)
	}
	return string(form)
}

func (s *SlotPattern) appendSteps(path []step, mixed bool) []step {
	multis := countMultis(s.Fields)
	if len(s.Fields) == 0 {
		return append(path, step{stepKey: stepKey{slot: int32(s.Slot), endsSlot: true, exactLength: true}})
	}
	lastField, marked := len(path), false
	for i, f := range s.Fields {
		st := step{stepKey: stepKey{slot: int32(s.Slot), number: int32(i), check: f.Check.Form}, holds: f.Check.Holds, field: s.Field(i)}
		if i == 0 && s.Multi {
			st.minLength, st.exactLength = int32(len(s.Fields)-multis), multis == 0
		}
		// The only multifield of a slot has no choice of extent, and counts as single.
		varies := f.Multi && multis > 1
		if st.minLength == 0 && f.Constant.IsZero() && st.holds == nil && !varies {
			continue
		}
		after := s.Fields[i+1:]
		if marked || varies || f.Multi && mixed {
			st.singlesAfter = int32(len(after) - countMultis(after))
		}
		if marked || varies {
			st.field = Field{mode: markedOne, slot: st.slot, before: st.number}
		}
		lastField = len(path)
		switch {
		case varies:
			st.role, st.stretches, marked = multi, countMultis(after) > 0, true
		case !f.Constant.IsZero():
			st.role = selector
			path = append(path, st)
			st = step{stepKey: stepKey{role: constant, slot: st.slot, number: st.number}, constant: f.Constant}
		}
		path = append(path, st)
	}
	for i := lastField; s.Multi && (marked || !mixed) && i < len(path); i++ {
		path[i].endsSlot = true
	}
	return path
}

// memoryFor returns the memory of a pattern, adding what the tree lacks.
func (t *Tree) memoryFor(p *Pattern) *memory {
	var at *step
	var room [8]step
	for _, st := range p.steps(room[:0]) {
		at = t.follow(at, &st)
	}
	form := p.keyForm()
	if p.Filter != nil {
		form += p.Filter.Form()
	}
	for _, m := range at.memories {
		if m.form == form {
			return m
		}
	}
	m := &memory{tree: t, step: at, form: form, key: p.Key, filter: p.Filter}
	m.joins = m.room[:0]
	at.memories, t.memories, t.fresh = append(at.memories, m), append(t.memories, m), append(t.fresh, m)
	return m
}

func (t *Tree) childrenOf(parent *step) *[]*step {
	if parent == nil {
		return &t.steps
	}
	return &parent.children
}

// follow returns the child of parent that is like want, adding one if need be.
func (t *Tree) follow(parent, want *step) *step {
	siblings := t.childrenOf(parent)
	candidates := *siblings
	if want.role == constant {
		candidates = parent.candidates(want.constant)
	}
	for _, st := range candidates {
		if st.stepKey == want.stepKey && st.constant.Equal(want.constant) && st.role != unshared {
			st.stretches = st.stretches || want.stretches
			return st
		}
	}
	st := new(*want)
	st.parent, st.memories = parent, st.room[:0]
	place := len(*siblings)
	if t.Mixed {
		if i := slices.IndexFunc(*siblings, func(s *step) bool { return s.slot == st.slot && s.number == st.number }); i >= 0 {
			place = i
		}
	}
	*siblings = slices.Insert(*siblings, place, st)
	if st.role == constant {
		parent.index(st)
	}
	return st
}

// candidates returns the children of a selector that may have the constant v.
func (s *step) candidates(v value.Value) []*step {
	if s.byConstant == nil {
		return s.children
	}
	return s.byConstant[v.Mix(0)]
}

func (s *step) index(added *step) {
	unindexed := []*step{added}
	if s.byConstant == nil {
		if len(s.children) <= linearConstants {
			return
		}
		s.byConstant, unindexed = make(map[uint64][]*step), s.children
	}
	for _, child := range unindexed {
		hash := child.constant.Mix(0)
		s.byConstant[hash] = append(s.byConstant[hash], child)
	}
}

// remove takes out a memory that no join reads, and the steps that only it needs.
func (t *Tree) remove(m *memory) {
	t.memories, m.step.memories = without(t.memories, m), without(m.step.memories, m)
	for st := m.step; st != nil && len(st.memories)+len(st.children) == 0; st = st.parent {
		siblings := t.childrenOf(st.parent)
		*siblings = without(*siblings, st)
		if st.role == constant && st.parent.byConstant != nil {
			index, hash := st.parent.byConstant, st.constant.Mix(0)
			if index[hash] = without(index[hash], st); len(index[hash]) == 0 {
				delete(index, hash)
			}
		}
	}
}

func without[T comparable](list []T, item T) []T {
	i := slices.Index(list, item)
	return slices.Delete(list, i, i+1)
}
