package agenda

import (
	"iter"
	"slices"
)

// A Queue holds the activations of one module in firing order.
type Queue struct {
	module   string
	observer Observer
	// levels is sorted by falling salience. An empty level stays, since most
	// programs use a few over and over; those before top are all empty.
	levels []*level
	top    int
}

// A level holds the activations of one salience.
type level struct {
	salience    int
	index       int
	first, last *Activation
}

// Module returns the name of the queue's module.
func (q *Queue) Module() string { return q.module }

// All yields the activations in firing order.
func (q *Queue) All() iter.Seq[*Activation] {
	return func(yield func(*Activation) bool) {
		q.observer.Inspected()
		for _, l := range q.levels {
			for a := l.first; a != nil; a = a.next {
				if a.Basis != nil && !yield(a) {
					return
				}
			}
		}
	}
}

func (q *Queue) first() *Activation {
	for ; q.top < len(q.levels); q.top++ {
		if a := q.levels[q.top].first; a != nil {
			return a
		}
	}
	return nil
}

// level returns the level of a salience, making it if need be.
func (q *Queue) level(salience int) *level {
	i, found := slices.BinarySearchFunc(q.levels, salience, func(l *level, salience int) int { return salience - l.salience })
	if !found {
		q.levels = slices.Insert(q.levels, i, &level{salience: salience})
		for j := i; j < len(q.levels); j++ {
			q.levels[j].index = j
		}
	}
	return q.levels[i]
}

func (q *Queue) insert(a *Activation, l *level, o *order) {
	q.top = min(q.top, l.index)
	next := l.first
	switch {
	case o.strategy == Depth || next == nil:
	case o.compare(l.last, a) < 0:
		next = nil
	default:
		for o.compare(next, a) < 0 {
			next = next.next
		}
	}
	l.insertBefore(next, a)
}

// insertBefore puts a last if next is nil.
func (l *level) insertBefore(next, a *Activation) {
	a.level, a.next = l, next
	if next == nil {
		a.prev, l.last = l.last, a
	} else {
		a.prev, next.prev = next.prev, a
	}
	if a.prev == nil {
		l.first = a
	} else {
		a.prev.next = a
	}
}

func (l *level) unlink(a *Activation) {
	if a.prev == nil {
		l.first = a.next
	} else {
		a.prev.next = a.next
	}
	if a.next == nil {
		l.last = a.prev
	} else {
		a.next.prev = a.prev
	}
	a.level, a.prev, a.next = nil, nil, nil
}
