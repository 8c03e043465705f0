package condition

// scratch is the room for the parsed form of a rule's conditions, which nothing
// needs once they are analysed. Left to the collector, it would be more than
// all that a large rule base keeps, and the heap would grow to hold it.
type scratch struct {
	// users counts the rules being parsed, since a hedge can define one.
	users    int
	clauses  room[clause]
	elements room[element]
	slots    room[Slot]
	fields   room[Field]
	choices  room[[]Term]
	terms    room[Term]
}

func (s *scratch) enter() { s.users++ }

func (s *scratch) leave() {
	if s.users--; s.users == 0 {
		s.clauses.reset()
		s.elements.reset()
		s.slots.reset()
		s.fields.reset()
		s.choices.reset()
		s.terms.reset()
	}
}

// A room hands out slices until it is reset.
type room[T any] struct{ used []T }

// take returns an empty slice with that capacity.
func (r *room[T]) take(capacity int) []T {
	if cap(r.used)-len(r.used) < capacity {
		r.used = make([]T, 0, 2*cap(r.used)+capacity)
	}
	start, end := len(r.used), len(r.used)+capacity
	r.used = r.used[:end]
	return r.used[start:start:end]
}

// append is the built-in for a list that mostly has one item.
func (r *room[T]) append(list []T, item T) []T {
	if list == nil {
		list = r.take(1)
	}
	return append(list, item)
}

func (r *room[T]) reset() {
	clear(r.used)
	r.used = r.used[:0]
}
