package instance

import (
	"iter"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/slotindex"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// An Observer is told what happens to the instances of reactive classes.
// An error does not undo the change.
type Observer interface {
	Created(*Instance) error
	Changed(i *Instance, slot int) error
	Deleted(*Instance) error
}

// A Store holds the instances of an environment. Their names are unique across modules.
type Store struct {
	Classes  *class.Registry
	Observer Observer
	// Withdraw asks an instance that has lost its logical support to go.
	Withdraw func(*Instance) error

	m       *eval.Machine
	network *rete.Network
	byName  map[string]*Instance
	all     list
	// byClass is indexed by the ID of the class.
	byClass []list
	// marks is a stack that says, for each slot of the instances that are being
	// initialized, whether it has been written since that began.
	marks []bool
	// cursors holds those of the walks in progress.
	cursors []cursor
	serial  uint64
}

// NewStore returns an empty store. Its Observer and Withdraw must be set before it is used.
func NewStore(m *eval.Machine, network *rete.Network, classes *class.Registry) *Store {
	s := &Store{Classes: classes, m: m, network: network, byName: make(map[string]*Instance)}
	m.AddLiveValues(s.liveValues)
	return s
}

// Len returns the number of instances.
func (s *Store) Len() int { return len(s.byName) }

// All yields the instances, oldest first. They may come and go meanwhile.
func (s *Store) All() iter.Seq[*Instance] {
	return func(yield func(*Instance) bool) { s.walk(s.all.first, inStore, nil, yield) }
}

// Of yields the direct instances of each class in turn, like [Store.All].
func (s *Store) Of(classes ...*class.Class) iter.Seq[*Instance] {
	return func(yield func(*Instance) bool) {
		for _, c := range classes {
			if c.Instances > 0 && !s.walk(s.byClass[c.ID].first, inClass, nil, yield) {
				return
			}
		}
	}
}

// Search is [Store.Of] for one class, but it may leave out any instance that the
// filter rules out. The filter may be nil.
func (s *Store) Search(c *class.Class, filter *slotindex.Filter, yield func(*Instance) bool) {
	if c.Instances == 0 {
		return
	}
	var seek seeker
	if index := s.indexFor(c, filter); index != nil {
		seek = func(next *Instance) *Instance {
			found, _ := index.Seek(next, filter)
			return found
		}
	}
	s.walk(s.byClass[c.ID].first, inClass, seek, yield)
}

// indexFor returns the index that serves a filter, or nil. A shared slot has
// none, since its value changes for all instances at once.
func (s *Store) indexFor(c *class.Class, filter *slotindex.Filter) *slotindex.Index[*Instance] {
	if filter == nil || c.Instances < slotindex.MinMembers {
		return nil
	}
	slot := c.SlotIndex(filter.Slot)
	if slot < 0 || c.Slots[slot].Shared {
		return nil
	}
	return s.byClass[c.ID].indexes.Search(slot, func(yield func(*Instance) bool) {
		s.walk(s.byClass[c.ID].first, inClass, nil, yield)
	})
}

// Create adds an instance whose slots have no values yet, under a name that is
// free. It is nil if the firing rule has retracted its own logical support.
// With an error from the observer, it has been added nonetheless.
func (s *Store) Create(c *class.Class, name value.Value) (*Instance, error) {
	if err := s.checkIdle(c, "INSMNGR10", "an instance of a reactive class cannot be made"); err != nil ||
		!s.network.CanSupport() {
		return nil, err
	}
	s.serial++
	i := &Instance{store: s, class: c, name: name, serial: s.serial, values: make([]value.Value, len(c.Slots))}
	i.entity.Init(value.KindInstanceAddress, s.serial, (*owner)(i))
	i.entity.Certainty = 1
	s.network.Support(&i.entity)

	if missing := c.ID + 1 - len(s.byClass); missing > 0 {
		s.byClass = append(s.byClass, make([]list, missing)...)
	}
	s.byName[name.Text()] = i
	s.all.add(i, inStore)
	s.byClass[c.ID].add(i, inClass)
	s.byClass[c.ID].indexes.Add(i)
	c.Instances++
	for _, slot := range c.Slots {
		slot.Sharers++
	}
	s.trace("==>", i)
	if !c.Reactive {
		return i, nil
	}
	return i, s.Observer.Created(i)
}

// Delete removes an instance, and what depends on it logically. It ignores one
// that has been deleted.
func (s *Store) Delete(i *Instance) error {
	if i.deleted {
		return nil
	}
	if err := s.checkIdle(i.class, "INSMNGR12", "an instance of a reactive class cannot be deleted"); err != nil {
		return err
	}
	if i.initializing {
		return diag.New("INSMNGR6", "%s cannot be deleted while it is being initialized", i.name)
	}
	s.trace("<==", i)
	s.remove(i)
	switch {
	case i.class.Reactive:
		return s.Observer.Deleted(i)
	case s.network.Busy():
		return nil // Its logical support lapses by itself.
	}
	return s.network.Retract(&i.entity)
}

// Clear drops every instance without a trace. The rules must have gone.
func (s *Store) Clear() {
	for s.all.first != nil {
		s.remove(s.all.first)
	}
	clear(s.byClass) // Other classes will have these IDs, and must not find their indexes.
}

func (s *Store) remove(i *Instance) {
	c := i.class
	i.deleted = true
	delete(s.byName, i.name.Text())
	s.unlink(i)
	c.Instances--
	for index, slot := range c.Slots {
		if slot.Shared {
			i.values[index] = slot.SharedValue
		}
		slot.Sharers--
		if slot.Sharers == 0 {
			slot.SharedValue = value.Value{}
		}
	}
}

func (s *Store) checkIdle(c *class.Class, id, action string) error {
	if !c.Reactive {
		return nil
	}
	return s.network.CheckIdle(id, action)
}

func (s *Store) trace(arrow string, i *Instance) {
	if i.class.WatchInstances {
		s.m.IO.Out.Printf("%s instance %s\n", arrow, i.Title())
	}
}
