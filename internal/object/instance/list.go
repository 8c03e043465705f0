package instance

import (
	"slices"

	"fuzzyclips/internal/lang/slotindex"
)

// Each instance is on two lists: that of the store and that of its class.
const (
	inStore = iota
	inClass
	listCount
)

// A list holds instances, oldest first.
type list struct {
	first, last *Instance
	// indexes is used only for the list of a class.
	indexes slotindex.Set[*Instance]
}

type link struct {
	prev, next *Instance
}

func (l *list) add(i *Instance, which int) {
	i.links[which].prev = l.last
	if l.last == nil {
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

type seeker func(next *Instance) *Instance

// walk yields the instances from first on, while they come and go. Walks must
// end in the reverse of the order in which they began.
//
// If seek is not nil, it is given each instance whose turn has come, and returns
// the one to yield instead: that or a later one, or nil to end the walk.
func (s *Store) walk(first *Instance, which int, seek seeker, yield func(*Instance) bool) (finished bool) {
	n := len(s.cursors)
	s.cursors = append(s.cursors, cursor{at: first, which: which})
	for s.cursors[n].at != nil {
		next := s.cursors[n].at
		if seek != nil {
			next = seek(next)
			s.cursors[n].at = next
		}
		if next == nil || !yield(next) {
			break
		}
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
	s.byClass[i.class.ID].indexes.Remove(i)
	i.links = [listCount]link{}
}
