// Package fuzzy is the mathematics of piecewise linear fuzzy sets: shapes,
// union and intersection, hedges, linguistic expressions, measures of
// overlap, and defuzzifiers. It knows nothing of rules and is useful alone.
package fuzzy

import "slices"

// A Point is a corner of a membership function.
type Point struct {
	X, Y float64
}

// A Set is a membership function: at least one point, with X never
// decreasing and Y from 0 to 1. It is straight between points and level
// beyond the first and last, so a single point is a constant. Where several
// points share an X, the membership is the largest of their Y.
//
// Operations never change a Set, and may return one that they were given.
type Set []Point

// Membership returns the degree to which x belongs to s.
func (s Set) Membership(x float64) float64 {
	c := cursor{set: s}
	c.skipTo(x)
	c.read(x)
	return c.peak
}

// Height returns the greatest membership in s.
func (s Set) Height() float64 {
	height := 0.0
	for _, p := range s {
		if p.Y > height {
			height = p.Y
		}
	}
	return height
}

// Complement returns the set with membership 1 - y at each point.
func (s Set) Complement() Set { return s.appendComplement(make(Set, 0, len(s))) }

func (s Set) appendComplement(to Set) Set {
	for _, p := range s {
		to = append(to, Point{p.X, 1 - p.Y})
	}
	return to
}

// Scale returns s shrunk so that its height is at most height. This is the
// conclusion of a rule under max-prod inference.
func (s Set) Scale(height float64) Set {
	tallest := s.Height()
	if tallest <= height {
		return s
	}
	return s.times(height / tallest)
}

func (s Set) times(factor float64) Set {
	scaled := slices.Clone(s)
	for i := range scaled {
		scaled[i].Y *= factor
	}
	return scaled
}

func (s Set) first() Point { return s[0] }

func (s Set) last() Point { return s[len(s)-1] }
