package agenda

import (
	"cmp"
	"slices"
)

// Sorted returns some pending activations of a queue in firing order.
func (g *Agenda) Sorted(q *Queue, activations []*Activation) []*Activation {
	if len(activations) < 2 {
		return activations
	}
	if sorted, ok := g.sortedByAge(activations); ok {
		return sorted
	}
	// Under the other strategies a rank may change while its activation waits, so only the queue knows.
	wanted := make(map[*Activation]bool, len(activations))
	for _, a := range activations {
		wanted[a] = true
	}
	sorted := make([]*Activation, 0, len(activations))
	for a := range q.All() {
		if !wanted[a] {
			continue
		}
		sorted = append(sorted, a)
		if len(sorted) == len(activations) {
			break
		}
	}
	return sorted
}

// sortedByAge fails unless the strategy goes by age. It also does if two
// activations share the serial number of a reserved place.
func (g *Agenda) sortedByAge(activations []*Activation) (sorted []*Activation, ok bool) {
	o := &g.order
	if o.plain || o.strategy != Depth && o.strategy != Breadth {
		return nil, false
	}
	var ours, theirs rank
	compare := func(a, b *Activation) int {
		ours = o.appendRank(ours[:0], a)
		theirs = o.appendRank(theirs[:0], b)
		return cmp.Or(cmp.Compare(b.Salience(), a.Salience()), slices.Compare(theirs, ours))
	}
	sorted = slices.SortedFunc(slices.Values(activations), compare)
	sorted = slices.CompactFunc(sorted, func(a, b *Activation) bool { return compare(a, b) == 0 })
	return sorted, len(sorted) == len(activations)
}
