// Package hashtable finds items by a hash that the caller computes.
//
// A Go map needs a comparable key, which the values of a fact are not. A map
// from hashes to lists of items would take three times the memory, and several
// times as long for the look-ups that every assertion makes.
package hashtable

import "iter"

// A Table holds items by their hashes, which several may share. It uses open
// addressing with linear probing. The zero Table is empty.
type Table[T any] struct {
	// slots has a power of two of entries, and some are always empty.
	slots []slot[T]
	count int
}

// A slot keeps the hash beside the item, so that neither a miss nor a growth
// has to fetch an item from memory.
type slot[T any] struct {
	hash uint64
	item *T
}

// Len returns the number of items.
func (t *Table[T]) Len() int { return t.count }

// wrap returns the slot that a hash, or a number past the end, stands for.
func (t *Table[T]) wrap(i uint64) uint64 { return i & uint64(len(t.slots)-1) }

// With yields the items that have a hash, in no order.
func (t *Table[T]) With(hash uint64) iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for i := hash; t.count > 0; i++ {
			s := &t.slots[i&uint64(len(t.slots)-1)]
			if s.item == nil || s.hash == hash && !yield(s.item) {
				return
			}
		}
	}
}

// Add puts in an item.
func (t *Table[T]) Add(hash uint64, item *T) {
	t.count++
	if t.isCrowded() {
		old := t.slots
		t.slots = make([]slot[T], max(2, 2*len(old)))
		for _, s := range old {
			if s.item != nil {
				t.put(s)
			}
		}
	}
	t.put(slot[T]{hash, item})
}

// isCrowded keeps a table of middling size sparse. It fits the processor's cache,
// so what costs time is a probe of uncertain length. Of the smallest there are
// too many for that, and in a large one the size itself is what costs.
func (t *Table[T]) isCrowded() bool {
	const tiny, large = 1 << 4, 1 << 14
	if size := len(t.slots); size >= tiny && size < large {
		return 4*t.count > size
	}
	return 4*t.count > 3*len(t.slots)
}

func (t *Table[T]) put(s slot[T]) {
	i := t.wrap(s.hash)
	for t.slots[i].item != nil {
		i = t.wrap(i + 1)
	}
	t.slots[i] = s
}

// Remove takes out an item, which must have been added with that hash.
func (t *Table[T]) Remove(hash uint64, item *T) {
	gap := t.wrap(hash)
	for t.slots[gap].item != item {
		gap = t.wrap(gap + 1)
	}
	// A search stops at an empty slot, so whatever was pushed past the gap moves back into it.
	for i := t.wrap(gap + 1); t.slots[i].item != nil; i = t.wrap(i + 1) {
		if pushed := t.wrap(i - t.slots[i].hash); pushed >= t.wrap(i-gap) {
			t.slots[gap] = t.slots[i]
			gap = i
		}
	}
	t.slots[gap] = slot[T]{}
	t.count--
}
