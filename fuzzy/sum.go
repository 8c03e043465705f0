package fuzzy

import (
	"cmp"
	"math"
	"slices"
)

// This file aggregates by sums, plain and probabilistic.

// appendSum appends the pointwise sum of two graphs, by norm.
func appendSum(graph, a, b Set, norm SNorm) Set {
	s := sweep{a: cursor{set: a}, b: cursor{set: b}}
	s.start(min(a.first().X, b.first().X))
	for {
		entry := norm.Or(s.a.entry, s.b.entry)
		if s.a.isVertical() || s.b.isVertical() {
			graph = graph.appendEdge(s.x, entry, norm.Or(s.a.peak, s.b.peak), norm.Or(s.a.exit, s.b.exit))
		} else {
			graph = append(graph, Point{s.x, entry})
		}
		if !s.advance() {
			return graph
		}
		if norm == ProbabilisticSum {
			graph = appendParabola(graph, &s)
		}
	}
}

// appendEdge appends the points at an x that the graph enters at one height and leaves at another.
func (s Set) appendEdge(x, entry, peak, exit float64) Set {
	s = append(s, Point{x, entry})
	if peak != entry {
		s = append(s, Point{x, peak})
	}
	if exit != peak {
		s = append(s, Point{x, exit})
	}
	return s
}

// appendParabola follows the probabilistic sum between the last two stops of a sweep, which is
// curved where both graphs slope.
func appendParabola(graph Set, s *sweep) Set {
	riseA := s.a.entry - s.fromA
	riseB := s.b.entry - s.fromB
	// The parabola strays from its chord by a quarter of this.
	bulge := math.Abs(riseA * riseB)
	if bulge == 0 {
		return graph
	}
	height := max(s.a.entry, s.b.entry, s.fromA, s.fromB)
	pieces := math.Ceil(math.Sqrt(bulge / (traceError * height)))
	for piece := 1.0; piece < pieces; piece++ {
		share := piece / pieces
		y := ProbabilisticSum.Or(s.fromA+share*riseA, s.fromB+share*riseB)
		graph = append(graph, Point{s.fromX + share*(s.x-s.fromX), y})
	}
	return graph
}

// compareContributions gives contributions one order, whatever that of their rules. The straight
// pieces that follow a probabilistic sum depend on the order in which it is added up.
func compareContributions(a, b Contribution) int {
	if order := cmp.Or(cmp.Compare(a.Strength, b.Strength), cmp.Compare(a.Implication, b.Implication)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Set, b.Set, func(p, q Point) int {
		return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y))
	})
}

// exactAtTop takes the graph of a probabilistic sum, and returns one with the true maxima.
//
// Straight pieces follow such a sum only to within traceError, which would break a tie between two
// peaks. But the sum is highest at corners of the contributions: between corners, 1 minus the sum is
// a product of straight lines, which is least at an end. So the heights are computed anew at the
// corners near the top, and also halfway between those, to tell a plateau from a dip.
func (a *Aggregator) exactAtTop(rough Set) Set {
	weakened := make([]Set, len(a.parts))
	corners := []float64{a.variable.From, a.variable.To}
	for i := range a.parts {
		weakened[i] = a.weaken(&a.parts[i])
		for _, p := range weakened[i] {
			corners = append(corners, p.X)
		}
	}
	slices.Sort(corners)

	const nearTop = 1 - 100*traceError
	floor := nearTop * a.variable.clip(rough).Height()
	var graph Set
	for _, x := range slices.Compact(corners) {
		if y := rough.Membership(x); y < floor {
			graph = append(graph, Point{x, y})
			continue
		}
		if len(graph) > 0 {
			graph = appendProbabilisticSumAt(graph, weakened, (graph.last().X+x)/2)
		}
		graph = appendProbabilisticSumAt(graph, weakened, x)
	}
	return graph
}

func appendProbabilisticSumAt(graph Set, sets []Set, x float64) Set {
	var entry, peak, exit float64
	for _, set := range sets {
		c := cursor{set: set, next: set.search(x)}
		c.read(x)
		entry = ProbabilisticSum.Or(entry, c.entry)
		peak = ProbabilisticSum.Or(peak, c.peak)
		exit = ProbabilisticSum.Or(exit, c.exit)
	}
	return graph.appendEdge(x, entry, peak, exit)
}
