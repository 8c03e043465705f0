package rete

import "fuzzyclips/internal/value"

// This file turns a pattern into its path of steps.

// A pathStep is one step of a pattern, with the constant that it has if it is a selector.
type pathStep struct {
	stepTest
	constant value.Value
}

func shaped(shape stepShape) pathStep { return pathStep{stepTest: stepTest{stepShape: shape}} }

// steps returns the path of a pattern, in the room of an empty one.
func (p *Pattern) steps(path []pathStep) []pathStep {
	keptFrom := p.keepsNamedFrom()
	for i := range p.Slots {
		path = p.Slots[i].appendSteps(path, p.Tree.Mixed, i >= keptFrom)
	}
	if len(path) == 0 {
		path = append(path, shaped(stepShape{role: anyEntity}))
		if len(p.Slots) > 0 && p.Slots[0].Slot == AllSlots && !p.SharesCatchAll {
			path[0].role = unshared
		}
	}
	if p.Tree.Mixed {
		last := shaped(stepShape{role: filtered})
		last.form = p.keyForm() + ";" + p.Filter.Form()
		return append(path, last)
	}
	if len(p.Key) > 0 {
		path[len(path)-1].form += ";" + p.keyForm()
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

func (s *SlotPattern) appendSteps(path []pathStep, mixed, keepsNamed bool) []pathStep {
	multis := countMultis(s.Fields)
	if len(s.Fields) == 0 {
		return append(path, shaped(stepShape{slot: int32(s.Slot), endsSlot: true, exactLength: true}))
	}
	start, marked := len(path), false
	for i, f := range s.Fields {
		st := shaped(stepShape{slot: int32(s.Slot), number: int32(i)})
		st.holds, st.form = f.Check.Holds, f.Check.Form
		st.field = s.Field(i)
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
		switch {
		case varies:
			st.role = multi
			st.stretches = countMultis(after) > 0
			marked = true
		case !f.Constant.IsZero():
			st.role = selector
			st.constant = f.Constant
		}
		path = append(path, st)
	}
	if s.Multi && (marked || !mixed) && len(path) > start {
		path[len(path)-1].endsSlot = true
	}
	return path
}
