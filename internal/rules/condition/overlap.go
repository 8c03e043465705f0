package condition

import (
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/memo"
	"fuzzyclips/internal/rete"
)

// Overlaps measures how far facts overlap fuzzy patterns.
type Overlaps struct {
	// Alpha is the least possibility at which a fuzzy pattern matches.
	Alpha float64

	known memo.Table[setPair, float64]
	// latest holds the last few matches, which the rules that they activate are
	// about to ask for again.
	latest [8]measured
	next   int
}

// A setPair identifies a pattern and a fact, since sets never change.
type setPair struct{ pattern, fact *fuzzy.Point }

type measured struct {
	setPair
	possibility float64
}

// Possibility is [fuzzy.Possibility], for a fact that has matched.
func (o *Overlaps) Possibility(pattern, fact fuzzy.Set) float64 {
	pair := setPair{&pattern[0], &fact[0]}
	for i := range o.latest {
		if o.latest[i].setPair == pair {
			return o.latest[i].possibility
		}
	}
	return o.measure(pattern, fact)
}

func (o *Overlaps) measure(pattern, fact fuzzy.Set) float64 {
	return o.known.Get(setPair{&pattern[0], &fact[0]}, func() float64 { return fuzzy.Possibility(pattern, fact) })
}

// test returns the test that a field matches a pattern.
//
//go:noinline
func (o *Overlaps) test(n *rete.Network, pattern fuzzy.Set, at rete.Field) func() bool {
	return func() bool {
		fact := n.Right(&at).Fuzzy().Set
		if endsBefore(pattern, fact) || endsBefore(fact, pattern) {
			return false
		}
		possibility := o.measure(pattern, fact)
		if possibility == 0 || possibility < o.Alpha {
			return false
		}
		o.next = (o.next + 1) % len(o.latest)
		o.latest[o.next] = measured{setPair{&pattern[0], &fact[0]}, possibility}
		return true
	}
}

// endsBefore is a quick sign that two sets do not overlap, as most do not.
func endsBefore(a, b fuzzy.Set) bool {
	end, start := a[len(a)-1], b[0]
	return end.X < start.X && end.Y == 0 && start.Y == 0
}
