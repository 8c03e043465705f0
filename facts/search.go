package facts

import (
	"fuzzyclips/internal/lang/slotindex"
	"fuzzyclips/internal/value"
)

// Search yields the facts as [Template.Facts] does, but it may leave out any
// that the filter rules out. The filter may be nil.
func (t *Template) Search(filter *slotindex.Filter, yield func(*Fact) bool) {
	index := t.indexFor(filter)
	if index == nil {
		t.facts.all(yield)
		return
	}
	seek := func(next *Fact) (*Fact, bool) { return index.Seek(next, filter) }
	t.facts.walkSome(0, seek, yield)
}

// indexFor returns the index that serves a filter, or nil.
func (t *Template) indexFor(filter *slotindex.Filter) *slotindex.Index[*Fact] {
	if filter == nil || t.Len() < slotindex.MinMembers {
		return nil
	}
	slot := t.SlotIndex(filter.Slot)
	if slot < 0 {
		return nil
	}
	return t.facts.indexes.Search(slot, t.facts.all)
}

// overwrite gives a fact that is in the base other values.
func (f *Fact) overwrite(values []value.Value) {
	for slot, v := range values {
		f.template.facts.indexes.Change(f, slot, v)
	}
	copy(f.Values(), values)
}
