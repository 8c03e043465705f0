package construct

import "slices"

// A List holds things in the order in which they came. One that is removed stays
// as a tombstone until most of the list is such, so that removal costs no search.
// The zero List is empty.
type List[T interface{ Removed() bool }] struct {
	items      []T
	tombstones int
}

// Add puts item at the end.
func (l *List[T]) Add(item T) { l.items = append(l.items, item) }

// NoteRemoved must be called once for each item, after it has been removed.
func (l *List[T]) NoteRemoved() {
	l.tombstones++
	if 2*l.tombstones > len(l.items) {
		l.compact()
	}
}

// Items returns those that have not been removed. The slice is good until the next removal.
func (l *List[T]) Items() []T {
	if l.tombstones > 0 {
		l.compact()
	}
	return slices.Clip(l.items)
}

func (l *List[T]) compact() {
	l.items = slices.DeleteFunc(l.items, T.Removed)
	l.tombstones = 0
}
