package construct

import "slices"

// A Roll lists things in the order in which they came. One that is removed keeps
// its place until most of the list is such, so that removal costs no search.
// The zero Roll is empty.
type Roll[T interface{ Removed() bool }] struct {
	items []T
	gone  int
}

// Add puts item at the end.
func (r *Roll[T]) Add(item T) { r.items = append(r.items, item) }

// NoteRemoved must be called once for each item, after it has been removed.
func (r *Roll[T]) NoteRemoved() {
	if r.gone++; 2*r.gone > len(r.items) {
		r.compact()
	}
}

// Items returns those that have not been removed. The slice is good until the next removal.
func (r *Roll[T]) Items() []T {
	if r.gone > 0 {
		r.compact()
	}
	return slices.Clip(r.items)
}

func (r *Roll[T]) compact() { r.items, r.gone = slices.DeleteFunc(r.items, T.Removed), 0 }
