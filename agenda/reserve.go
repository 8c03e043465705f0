package agenda

import (
	"cmp"
	"slices"
)

// CanReserve reports whether the activations of a rule can be made later than
// they are due, without anything showing it.
func (g *Agenda) CanReserve(rule *Rule) bool {
	return g.order.strategy == Depth && !rule.AutoFocus && rule.Update == nil && !rule.traced()
}

// Reserve keeps a place for activations that are due now. The place is an
// activation with a Rule but no Basis, and leaves by [Agenda.Remove].
func (g *Agenda) Reserve(place *Activation) { g.Add(place) }

// IsPlace reports whether a only keeps a place for activations. See [Agenda.Reserve].
func (a *Activation) IsPlace() bool { return a.Basis == nil }

// AddBefore puts an activation in front of a reserved place of its rule, or in
// front of the one that was put there last.
func (g *Agenda) AddBefore(next, a *Activation) {
	g.count++
	a.serial, a.Certainty = next.serial, next.Certainty
	next.level.insertBefore(next, a)
}

// renumber gives the activations of a queue new serial numbers in the order of their
// age. Those that shared the number of a place then have their own.
func (g *Agenda) renumber(q *Queue) {
	activations := slices.Collect(q.All())
	slices.Reverse(activations)
	slices.SortStableFunc(activations, func(a, b *Activation) int { return cmp.Compare(a.serial, b.serial) })
	for _, a := range activations {
		g.serial++
		a.serial = g.serial
	}
}
