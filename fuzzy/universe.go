package fuzzy

import (
	"errors"
	"fmt"
	"math"
)

// epsilon is the slack allowed in written points.
const epsilon = 1e-8

// A Universe is the range of x over which sets are defined. Its size sets the
// tolerance within which two points count as one.
type Universe struct {
	From, To float64
}

// slack is the tolerance in x, which shrinks with a small universe.
func (u Universe) slack() float64 { return epsilon * min(1, u.To-u.From) }

// Contains reports whether x lies in u.
func (u Universe) Contains(x float64) bool { return u.From <= x && x <= u.To }

// admit moves an x that is barely outside u to the limit.
func (u Universe) admit(x float64) (float64, error) {
	switch {
	case u.Contains(x):
		return x, nil
	case u.From-u.slack() <= x && x <= u.To+u.slack():
		return u.clamp(x), nil
	}
	return 0, fmt.Errorf("x = %g is outside the universe, which runs from %g to %g", x, u.From, u.To)
}

// Set returns the set through the given points, without the redundant ones.
// Rounding errors in the points are repaired; larger faults are an error.
func (u Universe) Set(points ...Point) (Set, error) {
	set, err := u.Term(points...)
	return trimLevelEnd(set), err
}

// Term is [Universe.Set], but keeps the last point of a level end, as the
// terms of a FuzzyCLIPS deftemplate do.
func (u Universe) Term(points ...Point) (Set, error) {
	return u.appendTerm(make(Set, 0, len(points)), points, false)
}

// appendTerm builds a term in room. If exact, it keeps points that all but coincide.
func (u Universe) appendTerm(room Set, points []Point, exact bool) (Set, error) {
	if len(points) == 0 {
		return nil, errors.New("a fuzzy set needs at least one point")
	}
	b := u.builder(room)
	previous := math.Inf(-1)
	for _, p := range points {
		x, err := u.admit(p.X)
		switch {
		case err != nil:
			return nil, err
		case x < previous-epsilon:
			return nil, fmt.Errorf("x = %g comes after x = %g, but points must go from left to right", x, previous)
		case p.Y < -epsilon || p.Y > 1+epsilon || math.IsNaN(p.Y):
			return nil, fmt.Errorf("the membership %g at x = %g is not between 0 and 1", p.Y, x)
		}
		previous = max(x, previous)
		p = Point{previous, min(max(p.Y, 0), 1)}
		if exact {
			b.set = b.set.extend(p)
		} else {
			b = b.add(p)
		}
	}
	return b.set, nil
}

// A builder collects points from left to right and drops the redundant ones.
type builder struct {
	set   Set
	slack float64
}

func (u Universe) builder(room Set) builder { return builder{room, u.slack()} }

func (b builder) add(p Point) builder {
	s, n := b.set, len(b.set)
	switch {
	case n == 0:
		b.set = append(b.set, p)
	case p.X-s[n-1].X <= b.slack && math.Abs(p.Y-s[n-1].Y) <= epsilon:
		// A repeat of the last point.
	case p.Y == s[n-1].Y && (n == 1 || p.Y == s[n-2].Y),
		n >= 2 && p.X == s[n-2].X && isMonotonic(s[n-2].Y, s[n-1].Y, p.Y),
		n >= 3 && p.X == s[n-3].X:
		// The last point is inside a level run or a vertical edge.
		s[n-1] = p
	default:
		b.set = append(b.set, p)
	}
	return b
}

func isMonotonic(a, b, c float64) bool { return a < b && b < c || a > b && b > c }

// finish returns a copy of just the right size, so that the room in which the
// builder worked can be on the stack.
func (b builder) finish() Set {
	points := trimLevelEnd(b.set)
	set := make(Set, len(points))
	copy(set, points)
	return set
}

func trimLevelEnd(s Set) Set {
	for len(s) > 1 && s[len(s)-1].Y == s[len(s)-2].Y {
		s = s[:len(s)-1]
	}
	return s
}

// scratchPoints is the size of the stack buffers in which results are built.
const scratchPoints = 48
