package instance

import "slices"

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

// A cursor is the place of a walk.
type cursor struct {
	at    *Instance
	which int
	// ahead is set if at has not been yielded, since the one before it was removed.
	ahead bool
}

// walk yields the instances from first on, while they come and go. Walks must
// end in the reverse of the order in which they began.
func (s *Store) walk(first *Instance, which int, yield func(*Instance) bool) (finished bool) {
	n := len(s.cursors)
	s.cursors = append(s.cursors, cursor{at: first, which: which})
	for s.cursors[n].at != nil && yield(s.cursors[n].at) {
		c := &s.cursors[n]
		if !c.ahead {
			c.at = c.at.links[which].next
		}
		c.ahead = false
	}
	finished = s.cursors[n].at == nil && !s.cursors[n].ahead
	s.cursors = slices.Delete(s.cursors, n, n+1)
	return finished
}

// unlink takes an instance off its lists. It keeps no link, so that a stale
// address does not hold a chain of other instances in memory.
func (s *Store) unlink(i *Instance) {
	for n := range s.cursors {
		if c := &s.cursors[n]; c.at == i {
			c.at, c.ahead = i.links[c.which].next, true
		}
	}
	s.all.remove(i, inStore)
	s.byClass[i.class.ID].remove(i, inClass)
	i.links = [listCount]link{}
}
