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

	// top tests nothing. Its children are the first steps.
	top step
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

// A step tests one field.
type step struct {
	// memory is that of the pattern that ends here, if one does.
	memory *alphaMemory
	// children is sorted by rank, and visited backwards.
	children []*step
	// constants holds the children of a selector instead, by their values.
	constants hashtable.Table[step]
	stepTest

	parent *step
	order  uint64
}

func (s *step) rank() uint64 { return s.order }

// A stepTest is what a step asks of an entity.
type stepTest struct {
	constant value.Value
	holds    func() bool
	// field is where the value under test is.
	field Field
	stepKey
	// stretches is set for a multifield that some pattern lets vary in length.
	stretches bool
}

// A stepKey is equal for steps that patterns share.
type stepKey struct {
	slot, number int32
	// singlesAfter is set for a multifield, and for a step that checks that
	// the extents before it use up the slot.
	singlesAfter int32
	// The slot must have at least minLength fields, or exactly that many.
	minLength   int32
	exactLength bool
	endsSlot    bool
	role        role
	// form is that of the check and, in a pattern's last step, of the key.
	form string
}

type role uint8

const (
	single    role = iota
	multi          // marks an extent
	selector       // goes on to the child with the field's value
	constant       // a child of a selector
	anyEntity      // stands for a pattern that tests nothing
	unshared       // the same, but never shared
	filtered       // ends a pattern in a mixed tree, with its filter and key
)

// steps returns the path of a pattern, in the room of an empty one.
func (p *Pattern) steps(path []stepTest) []stepTest {
	keptFrom := p.keepsNamedFrom()
	for i := range p.Slots {
		path = p.Slots[i].appendSteps(path, p.Tree.Mixed, i >= keptFrom)
	}
	if len(path) == 0 {
		path = append(path, stepTest{stepKey: stepKey{role: anyEntity}})
		if len(p.Slots) > 0 && p.Slots[0].Slot == AllSlots && !p.SharesCatchAll {
			path[0].role = unshared
		}
	}
	if p.Tree.Mixed {
		return append(path, stepTest{stepKey: stepKey{role: filtered, form: p.keyForm() + ";" + p.Filter.Form()}})
	}
	if len(p.Key) > 0 {
		last := len(path) - 1
		// A constant and its selector are one field, which the selector stands for.
		if path[last].role == constant {
			last--
		}
		path[last].form += ";" + p.keyForm()
	}
	return path
}

// keepsNamedFrom returns the first slot in which a variable makes a step although
// it tests nothing. CLIPS does that behind a last multislot that must be empty,
// and it shows in the firing order.
func (p *Pattern) keepsNamedFrom() int {
	from := len(p.Slots)
	for i, s := range p.Slots {
		if len(s.Fields) == 0 {
			from = i + 1
		} else if s.Multi {
			from = len(p.Slots)
		}
	}
	return from
}

func (p *Pattern) keyForm() string {
	var form []byte
	for _, field := range p.Key {
		form = field.AppendForm(form)
	}
	return string(form)
}

func (s *SlotPattern) appendSteps(path []stepTest, mixed, keepsNamed bool) []stepTest {
	multis := countMultis(s.Fields)
	if len(s.Fields) == 0 {
		return append(path, stepTest{stepKey: stepKey{slot: int32(s.Slot), endsSlot: true, exactLength: true}})
	}
	lastField, marked := len(path), false
	for i, f := range s.Fields {
		key := stepKey{slot: int32(s.Slot), number: int32(i), form: f.Check.Form}
		st := stepTest{stepKey: key, holds: f.Check.Holds, field: s.Field(i)}
		if i == 0 && s.Multi {
			st.minLength = int32(len(s.Fields) - multis)
			st.exactLength = multis == 0
		}
		// The only multifield of a slot has no choice of extent, and counts as single.
		varies := f.Multi && multis > 1
		if st.minLength == 0 && f.Constant.IsZero() && st.holds == nil && !varies && (!keepsNamed || !f.Named) {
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
			st.role = multi
			st.stretches = countMultis(after) > 0
			marked = true
		case !f.Constant.IsZero():
			st.role = selector
			path = append(path, st)
			st = stepTest{stepKey: stepKey{role: constant, slot: st.slot, number: st.number}, constant: f.Constant}
		}
		path = append(path, st)
	}
	for i := lastField; s.Multi && (marked || !mixed) && i < len(path); i++ {
		path[i].endsSlot = true
	}
	return path
}
