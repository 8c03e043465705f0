package agenda

import (
	"cmp"
	"iter"
	"slices"
)

// A Queue holds the activations of one module in firing order.
type Queue struct {
	module   string
	observer Observer
	// levels keeps the empty ones too, since most programs use a few over and over.
	levels map[int]*level
	// stack holds every level that has activations, by rising salience. A level
	// that has emptied stays until it comes to the top.
	stack []*level
}

// A level holds the activations of one salience.
type level struct {
	salience    int
	first, last *Activation
	stacked     bool
	landmarks   landmarks
}

// Module returns the name of the queue's module.
func (q *Queue) Module() string { return q.module }

// All yields the activations in firing order.
func (q *Queue) All() iter.Seq[*Activation] {
	return func(yield func(*Activation) bool) {
		q.observer.Inspected()
		for _, l := range slices.Backward(q.stack) {
			for a := l.first; a != nil; a = a.next {
				if !a.IsPlace() && !yield(a) {
					return
				}
			}
		}
	}
}

func (q *Queue) first() *Activation {
	for top, l := range slices.Backward(q.stack) {
		if l.first != nil {
			return l.first
		}
		l.stacked, q.stack = false, q.stack[:top]
	}
	return nil
}

// level returns the level of a rule's activations with that salience, ready for one more.
func (q *Queue) level(rule *Rule, salience int) *level {
	l := rule.level
	if l == nil || l.salience != salience {
		l = q.levels[salience]
		if l == nil {
			l = &level{salience: salience}
			q.levels[salience] = l
		}
		rule.level = l
	}
	if !l.stacked {
		q.push(l)
	}
	return l
}

func (q *Queue) push(l *level) {
	l.stacked = true
	if top := len(q.stack) - 1; top < 0 || q.stack[top].salience < l.salience {
		q.stack = append(q.stack, l)
		return
	}
	i, _ := slices.BinarySearchFunc(q.stack, l, func(a, b *level) int { return cmp.Compare(a.salience, b.salience) })
	q.stack = slices.Insert(q.stack, i, l)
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
	a.level = nil
	a.prev = nil
	a.next = nil
	if l.landmarks.root != nil {
		l.landmarks.remove(a)
	}
}
