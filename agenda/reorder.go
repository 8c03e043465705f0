package agenda

import (
	"cmp"
	"slices"
)

// A standing is what an activation is sorted by.
type standing struct {
	activation *Activation
	salience   int
	// Its rank is ranks[from:to]. So from also tells its place before the sorting.
	from, to int
}

// A sorter is the room for [Agenda.Reorder], which may run after every firing.
type sorter struct {
	ranks           rank
	staying, moving []standing
}

func (s *sorter) compare(a, b standing) int {
	if a.salience != b.salience {
		return cmp.Compare(b.salience, a.salience)
	}
	return cmp.Or(slices.Compare(s.ranks[b.from:b.to], s.ranks[a.from:a.to]), a.from-b.from)
}

// Reorder sorts a queue again, giving each activation the salience that
// salienceOf returns. That function must not change the agenda.
func (g *Agenda) Reorder(q *Queue, salienceOf func(*Activation) int) {
	s := &g.sorter
	// Mostly few activations move, so only those are sorted, and then merged with the rest.
	for a := range q.All() {
		from := len(s.ranks)
		s.ranks = g.order.appendRank(s.ranks, a)
		now := standing{a, salienceOf(a), from, len(s.ranks)}
		if now.salience == a.Salience() && (len(s.staying) == 0 || s.compare(s.staying[len(s.staying)-1], now) < 0) {
			s.staying = append(s.staying, now)
		} else {
			s.moving = append(s.moving, now)
		}
	}
	q.forgetLandmarks()
	for _, moved := range s.moving {
		moved.activation.level.unlink(moved.activation)
	}
	slices.SortFunc(s.moving, s.compare)
	rest := s.staying
	for _, moved := range s.moving {
		for len(rest) > 0 && s.compare(rest[0], moved) < 0 {
			rest = rest[1:]
		}
		var next *Activation
		if len(rest) > 0 && rest[0].salience == moved.salience {
			next = rest[0].activation
		}
		q.level(moved.activation.Rule, moved.salience).insertBefore(next, moved.activation)
	}
	clear(s.staying)
	clear(s.moving)
	s.ranks = s.ranks[:0]
	s.staying = s.staying[:0]
	s.moving = s.moving[:0]
}

func (q *Queue) forgetLandmarks() {
	for _, l := range q.stack {
		l.landmarks = landmarks{}
	}
}
