package evidence

import (
	"cmp"
	"slices"

	"fuzzyclips/certainty"
)

// A circle is a set of facts of which each rests on all the others. No fact may
// raise itself, so a fact's certainty is defined by leaving it out: each premise
// of its evidence counts with the certainty that it would have if the fact were
// unknown. That certainty is found in the same way, with both left out, and so on.
//
// Under max this is the worth of the strongest chain of rules that leads to the
// fact, which Dijkstra's algorithm finds for a circle of any size. Under mycin
// the work doubles with each junction, which is a member with several pieces. So
// in a large circle only the evidence from outside adds up, and within it the
// strongest chain counts.
//
// Only junctions need be noted as left out. Any other member is reached a second
// time only by way of one of its own premises, which is then 0, and so it is 0 too.

// The bounds of a circle within which evidence adds up.
const (
	mostJunctions = 12
	mostMembers   = 1000
)

// computeCircle takes members whose certainty is that of the evidence from
// outside, and adds the inner pieces, which rest on members.
func (g *graph) computeCircle(members []*node, inner []*piece) {
	for i, n := range members {
		n.place = i
	}
	if g.model == certainty.Mycin {
		if bits, isSmall := junctionBits(members); isSmall {
			g.addUpWithin(members, inner, bits)
			return
		}
		g.largeCircle = cmp.Or(g.largeCircle, members[0].fact)
	}
	raiseByStrongestChains(members, inner)
	for _, p := range inner {
		p.record(asItStands)
	}
}

// junctionBits gives each junction a bit of its own, at its place, unless the circle is large.
func junctionBits(members []*node) (bits []uint16, isSmall bool) {
	if len(members) > mostMembers {
		return nil, false
	}
	bits = make([]uint16, len(members))
	junctions := 0
	for i, n := range members {
		if len(n.pieces)-n.withdrawn > 1 {
			bits[i] = 1 << junctions
			junctions++
		}
	}
	return bits, junctions <= mostJunctions
}

// raiseByStrongestChains settles the members from the most certain down. A piece
// is worth no more than its premises, so it cannot raise one that was settled before.
func raiseByStrongestChains(members []*node, inner []*piece) {
	users := make([][]*piece, len(members))
	for _, p := range inner {
		for t := range p.terms {
			if t.inCircle {
				users[t.node.place] = append(users[t.node.place], p)
			}
		}
	}
	settled := make([]bool, len(members))
	onceSettled := func(n *node) float64 {
		if n.stale && !settled[n.place] {
			return 0
		}
		return n.certainty
	}
	var candidates queue[*node]
	for _, n := range members {
		candidates.push(n.certainty, n)
	}
	for len(candidates) > 0 {
		n := candidates.pop()
		if settled[n.place] {
			continue
		}
		settled[n.place] = true
		for _, p := range users[n.place] {
			if worth := p.worthBy(onceSettled); worth > p.node.certainty {
				p.node.certainty = worth
				candidates.push(worth, p.node)
			}
		}
	}
}

// A sum computes a small circle under mycin.
type sum struct {
	*graph
	// inner holds the inner pieces of each member.
	inner [][]*piece
	bits  []uint16
	known map[situation]float64
}

// A situation is a member, and the bits of the junctions that are left out.
type situation struct {
	member  *node
	leftOut uint16
}

func (g *graph) addUpWithin(members []*node, inner []*piece, bits []uint16) {
	// A restored total may hold what came round the circle. So it is left out of
	// the sums, and only starts chains to the members that were not restored.
	raiseByStrongestChains(members, slices.DeleteFunc(slices.Clone(inner), func(p *piece) bool { return p.node.restored > 0 }))
	s := sum{g, make([][]*piece, len(members)), bits, make(map[situation]float64)}
	for _, p := range inner {
		s.inner[p.node.place] = append(s.inner[p.node.place], p)
	}
	for _, p := range inner {
		p.record(s.without(bits[p.node.place]))
	}
	for _, n := range members {
		n.certainty = max(n.certainty, s.certaintyIn(situation{n, 0}))
	}
}

// without returns the certainties as they would be if some members were unknown.
func (s *sum) without(leftOut uint16) valuation {
	return func(n *node) float64 {
		switch {
		case !n.stale:
			return n.certainty
		case leftOut&s.bits[n.place] != 0:
			return 0
		}
		return s.certaintyIn(situation{n, leftOut})
	}
}

func (s *sum) certaintyIn(at situation) float64 {
	if factor, known := s.known[at]; known {
		return factor
	}
	// A circle without a junction has lost its evidence, and ends here.
	s.known[at] = 0
	n := at.member
	value := s.without(at.leftOut | s.bits[n.place])
	var worths []float64
	for _, p := range s.inner[n.place] {
		worths = append(worths, p.worthBy(value))
	}
	s.known[at] = n.tally.with(s.modelOf(n), worths...)
	return s.known[at]
}
