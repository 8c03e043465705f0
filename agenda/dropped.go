package agenda

import (
	"cmp"
	"slices"
)

// Dropped refers to an activation that the threshold has dropped, for as long as its match lasts.
type Dropped struct {
	activation *Activation
	// serial tells the activation from later ones in the same memory.
	serial uint64
}

// Drop returns the reference to an activation that [Agenda.Take] has refused.
func (g *Agenda) Drop(a *Activation) Dropped {
	g.drops++
	// Counting down from the top, it is the number of no other activation.
	a.serial = -g.drops
	return Dropped{a, a.serial}
}

// Activation returns nil once the match has gone, or has been activated again.
func (d Dropped) Activation() *Activation {
	if d.activation.serial != d.serial {
		return nil
	}
	return d.activation
}

// Restore puts dropped activations back as the newest, each with the certainty
// that it had. Among themselves they keep the order in which they were dropped.
func (g *Agenda) Restore(dropped []Dropped) {
	slices.SortFunc(dropped, func(a, b Dropped) int { return cmp.Compare(a.serial, b.serial) })
	if g.Strategy() == Breadth {
		slices.Reverse(dropped)
	}
	for _, d := range dropped {
		if a := d.Activation(); a != nil {
			certainty := a.Certainty
			g.Add(a)
			a.Certainty = certainty
		}
	}
}
