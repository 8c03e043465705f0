package instance

import "iter"

// Each instance is on two lists: that of the store and that of its class.
const (
	inStore = iota
	inClass
	listCount
)

// A list holds instances, oldest first.
type list struct {
	first, last *Instance
}

type link struct {
	prev, next *Instance
}

func (l *list) add(i *Instance, which int) {
	if i.links[which].prev = l.last; l.last == nil {
		l.first = i
	} else {
		l.last.links[which].next = i
	}
	l.last = i
}

// remove leaves the links of i alone, so that a walk can go on from it.
func (l *list) remove(i *Instance, which int) {
	link := i.links[which]
	if link.prev == nil {
		l.first = link.next
	} else {
		link.prev.links[which].next = link.next
	}
	if link.next == nil {
		l.last = link.prev
	} else {
		link.next.links[which].prev = link.prev
	}
}

// walk yields the instances from first on, while they come and go.
func (s *Store) walk(first *Instance, which int) iter.Seq[*Instance] {
	return func(yield func(*Instance) bool) {
		s.walks++
		for i := first; i != nil && (i.deleted || yield(i)); {
			i = i.links[which].next
		}
		s.walks--
	}
}
