package rete

import (
	"strconv"

	"fuzzyclips/internal/value"
)

// A Field says where in a match a value is found.
type Field struct {
	mode fieldMode
	slot int32
	// The number of fields before and after it in the pattern of its slot.
	before, after int32
}

type fieldMode uint8

const (
	wholeSlot  fieldMode = iota
	taggedSlot           // a whole slot that is found by its tag
	address              // the entity itself
	fromFront            // one field, with no multifield before it
	fromBack             // one field, with no multifield after it
	onlyMulti            // the one multifield of its slot
	markedOne            // one field between multifields
	markedMany           // one of several multifields
)

// Address is the field that holds the address of the matched entity.
var Address = Field{mode: address}

// Field returns where the value of the slot's field i is found. Only the Multi
// flags of the fields need be set.
func (s *SlotPattern) Field(i int) Field {
	f := Field{slot: int32(s.Slot), before: int32(i)}
	multisBefore := countMultis(s.Fields[:i])
	multisAfter := countMultis(s.Fields[i+1:])
	after := int32(len(s.Fields) - 1 - i)
	multi := s.Fields[i].Multi
	switch {
	case !s.Multi && s.Slot < AllSlots:
		f.mode = taggedSlot
	case !s.Multi:
	case multi && multisBefore+multisAfter == 0:
		f.mode, f.after = onlyMulti, after
	case multi:
		f.mode = markedMany
	case multisBefore == 0 && s.Slot == AllSlots:
		return Field{slot: int32(i)}
	case multisBefore == 0:
		f.mode = fromFront
	case multisAfter == 0:
		f.mode = fromBack
		f.before = 0
		f.after = after
	default:
		f.mode = markedOne
	}
	return f
}

func countMultis(fields []FieldPattern) int {
	count := 0
	for i := range fields {
		if fields[i].Multi {
			count++
		}
	}
	return count
}

// AppendForm appends text that is the same for equal fields only.
func (f Field) AppendForm(b []byte) []byte {
	b = append(b, 'a'+byte(f.mode))
	for _, n := range [...]int32{f.slot, f.before, f.after} {
		b = append(strconv.AppendInt(b, int64(n), 10), '.')
	}
	return b
}

// AppendForm appends text that is the same for equal positions only.
func (p Position) AppendForm(b []byte) []byte {
	return p.Field.AppendForm(strconv.AppendInt(append(b, '@'), int64(p.Entry), 10))
}

// A mark records the extent that a multifield has in one match.
type mark struct {
	slot, field int32
	to          int32
}

// value returns the value of a field in m.
func (m *match) value(f *Field) value.Value {
	if f.mode == wholeSlot {
		return m.slots[f.slot]
	}
	return m.locate(f)
}

func (m *match) locate(f *Field) value.Value {
	switch f.mode {
	case address:
		return m.entity.Address()
	case taggedSlot:
		return m.slots[m.place(f.slot)]
	}
	items := m.items(f.slot)
	switch f.mode {
	case fromFront:
		return items[f.before]
	case fromBack:
		return items[len(items)-1-int(f.after)]
	case onlyMulti:
		return m.list(f.slot).Slice(int(f.before), len(items)-int(f.after))
	case markedOne:
		return items[m.start(f.slot, f.before)]
	}
	return m.list(f.slot).Slice(m.start(f.slot, f.before), m.start(f.slot, f.before+1))
}

// items returns the fields of a slot. A single value counts as a list of one.
func (m *match) items(slot int32) []value.Value {
	if slot == AllSlots {
		return m.slots
	}
	i := m.place(slot)
	if v := m.slots[i]; v.IsMultifield() {
		return v.Items()
	}
	return m.slots[i : i+1]
}

// Tagged returns the nth of the slot numbers that stand for no fixed place. An
// entity that has such a slot ends its values with that number and the slot's
// value, and so needs no room for the slots that only others have.
func Tagged(n int) int { return AllSlots - 1 - n }

// place returns the index of a slot among the values of m.
func (m *match) place(slot int32) int {
	if slot >= 0 {
		return int(slot)
	}
	i := len(m.slots) - 1
	for i > 1 && m.slots[i-1] != value.Int(int(slot)) {
		i -= 2
	}
	return i
}

func (m *match) list(slot int32) value.Value {
	if slot == AllSlots {
		return m.entity.FieldsValue()
	}
	return value.Flatten(m.slots[m.place(slot):][:1])
}

// start returns the index at which a field of the pattern begins in its slot,
// given that every multifield before it has a mark.
func (m *match) start(slot, field int32) int {
	if m.rare != nil {
		for i := len(m.rare.marks) - 1; i >= 0; i-- {
			if k := &m.rare.marks[i]; k.slot == slot && k.field < field {
				return int(k.to + field - k.field - 1)
			}
		}
	}
	return int(field)
}

// A Ref is a [Position] as seen from tokens of a known length.
type Ref struct {
	up    int32
	field Field
}

// In returns the reference to p from a token with that many entries.
func (p Position) In(entries int) Ref { return Ref{int32(entries - 1 - p.Entry), p.Field} }

// Value returns the value that ref stands for in t.
func (t *Token) Value(ref *Ref) value.Value { return t.ancestor(ref.up).match.value(&ref.field) }

// Left returns a value of an earlier pattern to the test that is running.
func (n *Network) Left(ref *Ref) value.Value { return n.left.Value(ref) }

// Right returns a value of the pattern itself to the test that is running.
func (n *Network) Right(field *Field) value.Value { return n.right.value(field) }
