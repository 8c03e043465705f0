package instfile

import (
	"cmp"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/object/instlang"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/internal/stored/payload"
	"fuzzyclips/internal/value"
)

// imageVersion is that of the payload, which in the terms of package payload is:
//
//	a count of classes, each with
//	    its name, a count of slots, and their names
//	a count of instances, each with
//	    the index of its class, its name as a value, and a value for each slot
//
// The address of an instance is stored as its name.
const imageVersion = 1

const (
	badImageID = "INSFILE2"
	mismatchID = "INSFILE4"
)

// seal is the binary format.
func seal(m *eval.Machine, instances []*instance.Instance, lost *losses) ([]byte, error) {
	var classes []*class.Class
	indexes := make(map[*class.Class]int)
	for _, i := range instances {
		if _, listed := indexes[i.Class()]; !listed {
			indexes[i.Class()], classes = len(classes), append(classes, i.Class())
		}
	}
	var holder *instance.Instance
	e := payload.Encoder{Replace: func(address value.Value) value.Value {
		if i := instance.Of(address); i != nil {
			return i.Name()
		}
		if !address.Equal(payload.Dummy(address.Kind())) {
			lost.note(address, holder)
		}
		return address
	}}
	e.Count(len(classes))
	for _, c := range classes {
		e.Name(c.Name)
		e.Count(len(c.Slots))
		for _, slot := range c.Slots {
			e.Name(slot.Name)
		}
	}
	e.Count(len(instances))
	for _, i := range instances {
		holder = i
		if err := m.Poll(); err != nil {
			return nil, err
		}
		e.Count(indexes[holder.Class()])
		e.Value(holder.Name())
		for index := range holder.Class().Slots {
			e.Value(holder.Slot(index))
		}
	}
	return envelope.Seal(envelope.Instances, imageVersion, e.Bytes()), nil
}

// A savedClass is a class with the slots that it had when it was saved. It may
// since have gained slots, or reordered them.
type savedClass struct {
	*class.Class
	slots []*class.Slot
}

// A savedInstance has been read and checked, but not yet made.
type savedInstance struct {
	name     value.Value
	class    *class.Class
	settings []instlang.Setting
}

func (f commands) loadImage(c eval.Call) (value.Value, error) {
	saved, held, err := f.readImage(c)
	if err = payload.Blame(err, badImageID, c.Args[0].Text()); err != nil {
		return stopped(c, -1, c.AtArg(0, err))
	}
	defer eval.Hold(held)()
	for count, s := range saved {
		made, err := f.language.Make(c.Site.Pos, s.name, s.class, s.settings, instlang.Directly)
		if err = cmp.Or(err, c.Poll()); err != nil || made == nil {
			return stopped(c, count, err)
		}
	}
	return value.Int(len(saved)), nil
}

// readImage returns the instances in a file, and their classes.
func (f commands) readImage(c eval.Call) (saved []savedInstance, held []*construct.Header, err error) {
	name := c.Args[0].Text()
	file, _, err := c.Disk.ReadFile(name, c.Site.Args[0].Pos)
	if err != nil {
		return nil, nil, err
	}
	data, _, err := envelope.Open(badImageID, name, file, envelope.Instances, imageVersion)
	if err != nil {
		return nil, nil, err
	}
	d := payload.NewDecoder(c.Machine, data, f.variable)
	var classes []savedClass
	for range d.Count() {
		of, err := f.readClass(d)
		if err != nil {
			return nil, nil, err
		}
		classes = append(classes, of)
		if of.Class != nil {
			held = append(held, &of.Header)
		}
	}
	saved = make([]savedInstance, d.Count())
	for n := range saved {
		index := d.Index(len(classes))
		if err := cmp.Or(d.Err(), c.Poll()); err != nil {
			return nil, nil, err
		}
		if saved[n], err = readInstance(c.Machine, d, classes[index]); err != nil {
			return nil, nil, err
		}
	}
	return slices.DeleteFunc(saved, func(s savedInstance) bool { return s.class == nil }), held, d.Finish()
}

func (f commands) variable(name string) (*fuzzy.Variable, error) {
	t, err := f.facts.FuzzyTemplate(mismatchID, name)
	if err != nil {
		return nil, err
	}
	return t.Variable, nil
}

func (f commands) readClass(d *payload.Decoder) (saved savedClass, err error) {
	name := d.Name()
	if err := d.Err(); err != nil {
		return saved, err
	}
	if f.lacksInitial(name) {
		d.Index(1) // It has no slots.
		return saved, d.Err()
	}
	if saved.Class, err = f.language.Concrete(mismatchID, name); err != nil {
		return saved, err
	}
	covered := make([]bool, len(saved.Slots))
	for range d.Count() {
		index, err := saved.SlotNamed(mismatchID, d.Name())
		if err = cmp.Or(d.Err(), err); err != nil {
			return saved, err
		}
		saved.slots, covered[index] = append(saved.slots, saved.Slots[index]), true
	}
	for index, slot := range saved.Slots {
		if slot.Default.Required && !covered[index] && d.Err() == nil {
			return saved, diag.New(mismatchID, "the file has no values for %s, which has no default", slot.Place())
		}
	}
	return saved, d.Err()
}

func readInstance(m *eval.Machine, d *payload.Decoder, of savedClass) (savedInstance, error) {
	s := savedInstance{d.Value(), of.Class, make([]instlang.Setting, len(of.slots))}
	if !s.name.Is(value.InstanceNames) {
		return s, cmp.Or[error](d.Err(), payload.Damage("an instance has no name"))
	}
	values := make([]value.Value, len(of.slots))
	for i, slot := range of.slots {
		values[i] = d.Value()
		s.settings[i] = instlang.Setting{Slot: slot.Name, Values: values[i : i+1]}
		if _, err := slot.Fit(m, s.settings[i].Values); err != nil {
			return s, err
		}
	}
	return s, d.Err()
}
