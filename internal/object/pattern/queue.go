package pattern

import (
	"slices"

	"fuzzyclips/internal/object/instance"
)

// A queue holds what has happened to instances since they were last matched.
type queue struct {
	deletions []*instance.Instance
	// changes has one entry for each instance, in the order of its first change.
	changes []change
	// places indexes the changes once there are many.
	places map[*instance.Instance]int
}

type change struct {
	instance *instance.Instance
	isNew    bool
	// columns holds the slots that have changed and that patterns mention.
	columns []int
}

// A queue with more changes than this is not searched one by one.
const shortQueue = 8

func (q *queue) isEmpty() bool { return len(q.deletions)+len(q.changes) == 0 }

func (q *queue) reset() {
	clear(q.deletions)
	for n := range q.changes {
		q.changes[n] = change{columns: q.changes[n].columns[:0]}
	}
	q.deletions = q.deletions[:0]
	q.changes = q.changes[:0]
	q.places = nil
}

// find returns the entry of an instance, or nil.
func (q *queue) find(i *instance.Instance) *change {
	if q.places != nil {
		if n, found := q.places[i]; found {
			return &q.changes[n]
		}
		return nil
	}
	for n := range q.changes {
		if q.changes[n].instance == i {
			return &q.changes[n]
		}
	}
	return nil
}

// add takes over the room for columns that an earlier entry has left.
func (q *queue) add(i *instance.Instance, isNew bool) *change {
	q.changes = slices.Grow(q.changes, 1)[:len(q.changes)+1]
	c := &q.changes[len(q.changes)-1]
	c.instance, c.isNew = i, isNew
	if len(q.changes) > shortQueue {
		if q.places == nil {
			q.places = make(map[*instance.Instance]int)
		}
		for n := len(q.places); n < len(q.changes); n++ {
			q.places[q.changes[n].instance] = n
		}
	}
	return c
}

func (q *queue) isNew(i *instance.Instance) bool {
	c := q.find(i)
	return c != nil && c.isNew
}

func (q *queue) created(i *instance.Instance) { q.add(i, true) }

// changed notes a change to the slot in a column, which is 0 if it has none.
func (q *queue) changed(i *instance.Instance, column int) {
	c := q.find(i)
	if c == nil {
		c = q.add(i, false)
	}
	if column != 0 && !c.isNew && !slices.Contains(c.columns, column) {
		c.columns = append(c.columns, column)
	}
}

func (q *queue) deleted(i *instance.Instance) { q.deletions = append(q.deletions, i) }
