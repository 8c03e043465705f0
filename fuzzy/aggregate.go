package fuzzy

import (
	"math"
	"slices"
)

// A Contribution is what one rule says about a variable: a set, and how
// strongly the rule's conditions held.
type Contribution struct {
	Set         Set
	Strength    float64
	Implication Implication
}

// An Aggregator combines the contributions to a variable. It keeps its memory
// from one use to the next, so that defuzzifying allocates nothing. The zero
// value is ready for [Aggregator.Start].
//
// Its graphs are sets but for two things: they may have redundant points, and
// a sum may rise above 1.
type Aggregator struct {
	variable *Variable
	norm     SNorm
	parts    []Contribution
	// room holds the graphs made since Start.
	room []Point
}

// Start drops the contributions, and takes those to v from now on.
func (a *Aggregator) Start(v *Variable) {
	a.variable = v
	a.norm = Maximum
	a.parts = a.parts[:0]
	a.room = a.room[:0]
	if v.Method != nil {
		a.norm = v.Method.Aggregation
	}
}

// manyTerms bounds the search for an earlier contribution of the same term.
const manyTerms = 32

// Add takes a contribution. A Strength above 1 is for a sum that was scaled
// down, and needs [Multiplying].
func (a *Aggregator) Add(c Contribution) {
	if !(c.Strength > 0) {
		return
	}
	// Rules outnumber terms, so many conclude the same one.
	strengthsAdd := a.norm == Sum && c.Implication == Multiplying
	if strengthsAdd || a.norm == Maximum {
		for i := range a.parts[:min(len(a.parts), manyTerms)] {
			known := &a.parts[i]
			if &known.Set[0] != &c.Set[0] || len(known.Set) != len(c.Set) || known.Implication != c.Implication {
				continue
			}
			known.Strength = a.norm.Or(known.Strength, c.Strength)
			return
		}
	}
	a.parts = append(a.parts, c)
}

// Set returns what the contributions add up to. A sum that rises above 1 is
// divided by its height, which is returned as the scale; otherwise that is 1.
func (a *Aggregator) Set() (s Set, scale float64) {
	graph := a.graph()
	scale = max(graph.Height(), 1)
	for _, p := range graph {
		s = s.extend(Point{p.X, p.Y / scale})
	}
	return trimLevelEnd(s), scale
}

// graph returns the aggregate, which is valid until the next Start.
func (a *Aggregator) graph() Set {
	if len(a.parts) == 0 {
		return Set{{a.variable.From, 0}}
	}
	if a.norm == ProbabilisticSum {
		slices.SortFunc(a.parts, compareContributions)
	}
	graph := a.combine(a.parts)
	if a.norm == BoundedSum {
		return a.cut(graph, 1)
	}
	return graph
}

// combine works by halves, so that no point is copied more than log n times.
func (a *Aggregator) combine(parts []Contribution) Set {
	if len(parts) == 1 {
		return a.weaken(&parts[0])
	}
	left := a.combine(parts[:len(parts)/2])
	right := a.combine(parts[len(parts)/2:])
	if a.norm == Maximum {
		return a.keep(appendUpper(a.reserve(2*(len(left)+len(right))), left, right))
	}
	norm := a.norm
	if norm == BoundedSum {
		norm = Sum // It is cut off once, at the end.
	}
	return a.keep(appendSum(a.reserve(len(left)+len(right)), left, right, norm))
}

// reserve returns an empty graph with room for n points, to be passed to keep.
func (a *Aggregator) reserve(n int) Set {
	if cap(a.room)-len(a.room) < n {
		// The earlier graphs stay where they are.
		a.room = make([]Point, 0, 2*cap(a.room)+n)
	}
	return a.room[len(a.room):]
}

func (a *Aggregator) keep(graph Set) Set {
	a.room = a.room[:min(len(a.room)+len(graph), cap(a.room))]
	return graph
}

func (a *Aggregator) weaken(c *Contribution) Set {
	factor := c.Strength
	switch {
	case factor == 1:
		return c.Set
	case c.Implication == Scaling:
		factor = min(1, factor/c.Set.Height())
	case c.Implication != Multiplying:
		return a.cut(c.Set, c.Strength)
	}
	graph := a.reserve(len(c.Set))[:len(c.Set)]
	for i, p := range c.Set {
		graph[i] = Point{p.X, p.Y * factor}
	}
	return a.keep(graph)
}

func (a *Aggregator) cut(s Set, height float64) Set {
	graph := a.reserve(2 * len(s))[:2*len(s)]
	count := 0
	from := s.first()
	for _, p := range s {
		if (from.Y > height) != (p.Y > height) {
			graph[count] = Point{from.X + (p.X-from.X)*((height-from.Y)/(p.Y-from.Y)), height}
			count++
		}
		from = p
		if p.Y <= height {
			graph[count] = p
			count++
		}
	}
	if count == 0 {
		graph[0] = Point{from.X, height}
		count = 1
	}
	return a.keep(graph[:count])
}

// step reads two graphs at the next x where either has a point, given the next
// unread point of each. To it, a vertical edge is a segment like any other.
func step(a, b Set, i, j int) (x, ya, yb float64, nextI, nextJ int) {
	if j == len(b) || i < len(a) && a[i].X < b[j].X {
		return a[i].X, a[i].Y, b.between(j, a[i].X), i + 1, j
	}
	ya, i = a.read(i, b[j].X)
	return b[j].X, ya, b[j].Y, i, j + 1
}

// appendUpper appends the pointwise maximum of two graphs.
func appendUpper(graph, a, b Set) Set {
	if b.first().X < a.first().X {
		a, b = b, a
	}
	i, j := 0, 0
	// Neighbouring terms overlap only in part, and elsewhere one is just copied.
	if start := b.first(); start.Y == 0 {
		for i+1 < len(a) && a[i+1].X < start.X {
			i++
		}
		graph = append(graph, a[:i]...)
	}
	fromX := a[i].X
	fromA := a[i].Y
	fromB := b.first().Y
	for i < len(a) || j < len(b) {
		x, ya, yb, nextI, nextJ := step(a, b, i, j)
		if fromA > fromB && ya < yb || fromA < fromB && ya > yb {
			share := (fromA - fromB) / (fromA - fromB - (ya - yb))
			// The flatter graph gives the height without losing digits.
			y := fromA + share*(ya-fromA)
			if math.Abs(yb-fromB) < math.Abs(ya-fromA) {
				y = fromB + share*(yb-fromB)
			}
			graph = append(graph, Point{fromX + share*(x-fromX), y})
		}
		if nextI > i && ya >= yb {
			graph = append(graph, Point{x, ya})
		} else if nextJ > j && yb >= ya {
			graph = append(graph, Point{x, yb})
		}
		i, j = nextI, nextJ
		fromX = x
		fromA, fromB = ya, yb
		// Once one graph has ended at 0, the rest is the other.
		switch {
		case ya == 0 && i == len(a):
			return append(graph, b[j:]...)
		case yb == 0 && j == len(b):
			return append(graph, a[i:]...)
		}
	}
	return graph
}

// Defuzzify returns the number that a defuzzifier gives for the aggregate. If
// there is none, ok is false and x is the middle of the universe.
func (a *Aggregator) Defuzzify(by Defuzzifier) (x float64, ok bool) {
	v := a.variable
	if by == WeightedAverage || by == WeightedSum || by == Centroid && v.Method != nil && v.Method.Sugeno {
		x, ok = a.weigh(by != WeightedSum)
	} else {
		x, ok = a.measure(by)
	}
	switch {
	case !ok:
		return v.middle(), false
	case v.bounds() == Clamped:
		return v.clamp(x), true
	}
	return x, true
}

// Result is Defuzzify, but falls back on the mean of the highest spikes if a
// defuzzifier finds no area. Only if the aggregate is 0 everywhere is ok false.
func (a *Aggregator) Result(by Defuzzifier) (x float64, ok bool) {
	x, ok = a.Defuzzify(by)
	if ok && by != MeanOfPeaks {
		return x, true
	}
	if !slices.ContainsFunc(a.parts, func(c Contribution) bool { return !c.Set.isZero() }) {
		return x, false
	}
	return a.Defuzzify(MeanOfPeaks)
}

func (a *Aggregator) measure(by Defuzzifier) (x float64, ok bool) {
	u, graph := a.variable.Universe, a.graph()
	if a.norm == ProbabilisticSum && by.seeksMaximum() {
		graph = a.exactAtTop(graph)
	}
	if !u.covers(graph) {
		// A number outside the universe still counts, but an area there does not.
		if _, hasArea := u.Around(graph).Centroid(graph); hasArea {
			graph = u.clip(graph)
		} else {
			u = u.Around(graph)
		}
	}
	return by.apply(u, graph)
}

// weigh sums up the spikes, each times its height.
func (a *Aggregator) weigh(average bool) (x float64, ok bool) {
	var weights, moment float64
	if a.norm == Sum {
		// Spikes that share a place need not be brought together first.
		for i := range a.parts {
			w, m := a.weaken(&a.parts[i]).spikes()
			weights += w
			moment += m
		}
	} else {
		weights, moment = a.graph().spikes()
	}
	if average {
		moment /= weights
	}
	return moment, weights > 0
}

// spikes returns the sum of the heights at the corners of s, and its moment.
func (s Set) spikes() (weights, moment float64) {
	for c := (cursor{set: s}); c.next < len(s); {
		x := c.nextX()
		c.read(x)
		weights += c.peak
		moment += c.peak * x
	}
	return weights, moment
}
