package instance

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/value"
)

// Write is [Instance.Put] for a program's own code, which must respect the slot's access.
func (i *Instance) Write(index int, values ...value.Value) (value.Value, error) {
	if slot := i.class.Slots[index]; slot.Access == class.ReadOnly ||
		slot.Access == class.InitializeOnly && !i.initializing {
		return value.False, slot.Denied()
	}
	return i.Put(index, values...)
}

// Put sets a slot to values, or to its default if there are none. It returns
// the slot's new value.
func (i *Instance) Put(index int, values ...value.Value) (v value.Value, err error) {
	m, slot := i.store.m, i.class.Slots[index]
	switch {
	case len(values) > 0:
		v, err = slot.Fit(m, values)
	case slot.Default.Required:
		err = diag.New("INSMNGR14", "%s has no default, so %s must be given a value for it", slot.Place(), i.name).
			WithHint("add (%s VALUE)", slot.Name)
	default:
		v, err = slot.Initial(m)
	}
	if err == nil {
		err = i.check(slot, v)
	}
	if err != nil {
		return value.False, err
	}
	storage := "local"
	if slot.Shared {
		storage, slot.SharedValue = "shared", v
	} else {
		i.store.byClass[i.class.ID].indexes.Change(i, index, v)
		i.values[index] = v
	}
	if i.initializing {
		i.store.marks[i.firstMark+index] = true
	}
	if i.class.WatchSlots {
		m.IO.Out.Printf("::= %s slot %s in instance %s <- %s\n", storage, slot.Name, i.name.Text(), v)
	}
	return v, i.announce(slot, index)
}

func (i *Instance) check(slot *class.Slot, v value.Value) error {
	s := i.store
	if i.deleted {
		return Stale(i.Address())
	}
	if s.m.Settings.DynamicChecking {
		if err := slot.Constraint.Check(v, "slot "+slot.Name+" of "+i.name.String()); err != nil {
			return err
		}
	}
	if slot.NonReactive || !i.class.Reactive && !slot.Shared {
		return nil
	}
	return s.network.CheckIdle("INSFUN5", "a reactive slot cannot be changed")
}

// announce tells the observer of each instance that a change to the slot affects.
func (i *Instance) announce(slot *class.Slot, index int) (err error) {
	s := i.store
	switch {
	case slot.NonReactive:
	case slot.Shared:
		for _, c := range slot.Owner.Family() {
			if index := c.SlotIndex(slot.Name); c.Reactive && index >= 0 && c.Slots[index] == slot {
				for sharer := range s.Of(c) {
					err = diag.Chain(err, s.Observer.Changed(sharer, index))
				}
			}
		}
	case i.class.Reactive:
		err = s.Observer.Changed(i, index)
	}
	return err
}

// FillDefaults gives its default to each slot that has not been written since
// initialization began. A shared slot keeps the value that other instances
// see, unless its default is dynamic.
func (i *Instance) FillDefaults() error {
	i.defaulted = true
	for index, slot := range i.class.Slots {
		inUse := slot.Sharers > 1 && !slot.SharedValue.IsZero() && slot.Default.Dynamic == nil
		if !i.store.marks[i.firstMark+index] && !inUse {
			if _, err := i.Put(index); err != nil {
				return err
			}
		}
	}
	return nil
}
