package fuzzy

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// An Interval is the range of x from From to To.
type Interval struct {
	From, To float64
}

// AlphaCut returns the ranges of u, from left to right, in which the
// membership in s is at least alpha. For alpha 0 they are those in which it
// is above 0, with their ends.
func (u Universe) AlphaCut(s Set, alpha float64) []Interval {
	s = slices.Clone(s)
	for i, p := range s {
		if p.Y < alpha && Reaches(p.Y, alpha) {
			s[i].Y = alpha
		}
	}
	return u.levelSet(s, alpha, alpha == 0)
}

// levelSet is AlphaCut, where strict leaves out the stretches level at alpha.
func (u Universe) levelSet(s Set, alpha float64, strict bool) []Interval {
	inside := func(p Point) bool { return p.Y > alpha || p.Y == alpha && !strict }
	var cut []Interval
	previous := Point{u.From, -1}
	for p := range u.spanning(s) {
		x := p.X
		if inside(p) != inside(previous) && p.Y != alpha {
			x = min(previous.X+(p.X-previous.X)*(alpha-previous.Y)/(p.Y-previous.Y), p.X)
		}
		last := len(cut) - 1
		switch {
		case inside(p) && !inside(previous) && (last < 0 || cut[last].To < x):
			cut = append(cut, Interval{x, p.X})
		case inside(p):
			cut[last].To = p.X
		case inside(previous):
			cut[last].To = x
		}
		previous = p
	}
	return cut
}

// A Number is a set with a single peak or plateau, such as "about 5", within
// its universe.
type Number struct {
	Universe Universe
	Set      Set
}

// Exactly returns the crisp number x.
func Exactly(x float64) Number { return Number{Universe{x, x}, Set{{x, 0}, {x, 1}, {x, 0}}} }

// Number returns v as a number.
func (v Value) Number() Number { return Number{v.Variable.Universe, v.Set} }

func (n Number) check() error {
	if n.Set.Height() == 0 {
		return errors.New("a set that is 0 everywhere is not a fuzzy number")
	}
	falling := false
	for i, p := range n.Set[1:] {
		if !Reaches(n.Set[i].Y, p.Y) && falling {
			return fmt.Errorf("a fuzzy number has one peak, but this set rises again after x = %g", n.Set[i].X)
		}
		falling = falling || !Reaches(p.Y, n.Set[i].Y)
	}
	return nil
}

// An Operator is an arithmetic operation on fuzzy numbers.
type Operator uint8

// The operators.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
)

// ErrZeroDivisor is the error for dividing by a number that may be zero.
var ErrZeroDivisor = errors.New("the divisor's range includes zero")

func (op Operator) apply(a, b Interval) (Interval, error) {
	switch op {
	case Add:
		return Interval{a.From + b.From, a.To + b.To}, nil
	case Subtract:
		return Interval{a.From - b.To, a.To - b.From}, nil
	case Multiply:
		return hull(a.From*b.From, a.From*b.To, a.To*b.From, a.To*b.To), nil
	}
	if b.From <= 0 && 0 <= b.To {
		return Interval{}, fmt.Errorf("%w: it runs from %g to %g", ErrZeroDivisor, b.From, b.To)
	}
	return hull(a.From/b.From, a.From/b.To, a.To/b.From, a.To/b.To), nil
}

func hull(a, b, c, d float64) Interval { return Interval{min(a, b, c, d), max(a, b, c, d)} }

// Calculate applies an operator to the alpha-cuts of two numbers, and returns
// the result as a set over u. It is as high as the lower of the two. A sum or
// difference is exact; the curved sides of a product or quotient are exact at
// every twentieth of membership, and straight in between.
func (u Universe) Calculate(op Operator, a, b Number) (Set, error) {
	if err := errors.Join(a.check(), b.check()); err != nil {
		return nil, err
	}
	curved := op == Multiply && !a.isCrisp() && !b.isCrisp() || op == Divide && !b.isCrisp()
	levels := levelsOf(a.Set, b.Set, curved)
	var left, right Set
	for i, alpha := range levels {
		// Where a side is level at alpha, the cut jumps as alpha is passed.
		for _, strict := range [...]bool{false, true} {
			if strict && i == len(levels)-1 || !strict && i == 0 {
				continue
			}
			cut, err := op.apply(a.cut(alpha, strict), b.cut(alpha, strict))
			if err != nil {
				return nil, err
			}
			left = append(left, Point{cut.From, alpha})
			right = append(right, Point{cut.To, alpha})
		}
	}
	if from, to := left[0].X, right[0].X; from < u.From-u.slack() || to > u.To+u.slack() {
		return nil, fmt.Errorf("the result runs from %g to %g, outside the universe, which runs from %g to %g", from,
			to, u.From, u.To)
	}
	slices.Reverse(right)
	points := slices.Concat(left, right)
	for i := 1; i < len(points); i++ {
		points[i].X = max(points[i].X, points[i-1].X) // Rounding may have swapped them.
	}
	return u.Set(points...)
}

func (n Number) cut(alpha float64, strict bool) Interval {
	parts := n.Universe.levelSet(n.Set, alpha, strict)
	return Interval{parts[0].From, parts[len(parts)-1].To}
}

func (n Number) isCrisp() bool {
	support := n.cut(0, true)
	return support.From == support.To
}

// levelsOf returns, in rising order, the memberships at which a result has corners.
func levelsOf(a, b Set, curved bool) []float64 {
	const steps = 20
	levels := []float64{0}
	for _, p := range slices.Concat(a, b) {
		levels = append(levels, p.Y)
	}
	for step := 1; curved && step < steps; step++ {
		levels = append(levels, float64(step)/steps)
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	return levels[:slices.Index(levels, min(a.Height(), b.Height()))+1]
}

// Less returns the possibility that a is less than b: the greatest degree to
// which some x belongs to a while some larger y belongs to b.
func Less(a, b Number) float64 { return Possibility(a.bounded(), b.below()) }

// bounded returns the set, made 0 outside its universe.
func (n Number) bounded() Set {
	return append(slices.AppendSeq(Set{{n.Universe.From, 0}}, n.Universe.spanning(n.Set)), Point{n.Universe.To, 0})
}

// below returns the set of the x that are less than n.
func (n Number) below() Set {
	points := n.bounded()
	result := Set{points.last()}
	for i := len(points) - 2; i >= 0; i-- {
		p := points[i]
		right := points[i+1]
		height := result.last().Y
		if p.Y <= height {
			continue
		}
		x := right.X + (p.X-right.X)*(height-right.Y)/(p.Y-right.Y)
		if p.X == right.X {
			// Nothing is less than itself, so the top of an edge lies just left of it.
			p.X = math.Nextafter(p.X, math.Inf(-1))
		}
		result = append(result, Point{min(x, result.last().X), height})
		result = append(result, Point{min(p.X, result.last().X), p.Y})
	}
	slices.Reverse(result)
	return result
}
