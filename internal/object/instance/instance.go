// Package instance owns the instances of an environment: their names, their
// slot values, and their coming and going. It sends no messages.
package instance

import (
	"cmp"

	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// An Instance is an object of a concrete class. Its slots can still be read
// after it has been deleted.
type Instance struct {
	entity rete.Entity
	store  *Store
	class  *class.Class
	name   value.Value
	serial uint64
	// values has a place for each slot. That of a shared slot is not used.
	values []value.Value
	links  [listCount]link

	deleted, initializing, defaulted bool
	// firstMark is where its slots start in the store's marks, while it is initializing.
	firstMark int
}

// Of returns the instance that an address refers to, and nil for any other value.
func Of(address value.Value) *Instance {
	o, _ := address.Object().(*owner)
	return (*Instance)(o)
}

// CompareAge orders instances from the oldest on.
func CompareAge(a, b *Instance) int { return cmp.Compare(a.serial, b.serial) }

// Index returns a number that is higher the newer the instance is.
func (i *Instance) Index() int64 { return int64(i.serial) }

// Name returns the name, as an INSTANCE-NAME.
func (i *Instance) Name() value.Value { return i.name }

// Class returns the class of which i is a direct instance.
func (i *Instance) Class() *class.Class { return i.class }

// Address returns the value that refers to i whatever becomes of its name.
func (i *Instance) Address() value.Value { return i.entity.Address() }

// Deleted reports whether the instance has left its store.
func (i *Instance) Deleted() bool { return i.deleted }

// Entity returns the instance as the match network sees it.
func (i *Instance) Entity() *rete.Entity { return &i.entity }

// Title returns the name and class, as in "[front] of DOOR".
func (i *Instance) Title() string {
	return i.name.String() + " of " + i.class.NameFrom(i.store.m.Modules.Current)
}

// Describe returns the title and then each slot with its value, with a separator between them.
func (i *Instance) Describe(separator string) string {
	text := []byte(i.Title())
	for index, slot := range i.class.Slots {
		text = append(text, separator+"("+slot.Name...)
		for _, field := range value.AppendFields(nil, i.Slot(index)) {
			text = field.Append(append(text, ' '))
		}
		text = append(text, ')')
	}
	return string(text)
}

// Slot returns the value of the slot with that index in the class's Slots. One
// that has not been given a value yet is nil, or empty.
func (i *Instance) Slot(index int) value.Value {
	v, slot := i.values[index], i.class.Slots[index]
	if slot.Shared && !i.deleted {
		v = slot.SharedValue
	}
	switch {
	case !v.IsZero():
		return v
	case slot.Multi:
		return value.Empty
	}
	return value.Nil
}

// BeginInitializing makes the initialize-only slots writable, and keeps the
// instance from being deleted, until [Instance.EndInitializing].
func (i *Instance) BeginInitializing() {
	s := i.store
	i.initializing = true
	i.defaulted = false
	i.firstMark = len(s.marks)
	s.marks = append(s.marks, make([]bool, len(i.values))...)
}

// EndInitializing undoes BeginInitializing, and reports whether
// [Instance.FillDefaults] was called in between.
func (i *Instance) EndInitializing() (complete bool) {
	i.initializing, i.store.marks = false, i.store.marks[:i.firstMark]
	return i.defaulted
}

// Initializing reports whether the instance is being initialized.
func (i *Instance) Initializing() bool { return i.initializing }

// An owner is an instance in its role as a [rete.Owner].
type owner Instance

func (o *owner) String() string {
	if o.deleted {
		return "<Stale Instance-" + o.name.Text() + ">"
	}
	return "<Instance-" + o.name.Text() + ">"
}

func (o *owner) Label() string {
	if o.deleted {
		return "<stale instance " + o.name.String() + ">"
	}
	return o.name.String()
}

func (o *owner) Withdraw() error {
	if o.deleted {
		return nil
	}
	return o.store.Withdraw((*Instance)(o))
}
