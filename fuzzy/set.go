// Package fuzzy is the mathematics of fuzzy sets: shapes and curves, union and
// intersection, hedges, linguistic expressions, measures of overlap, the
// aggregation of conclusions, and defuzzifiers. It knows nothing of rules, and
// is meant for use alone as well as through package clp.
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
	i := s.search(x)
	if i == len(s) || s[i].X != x {
		return s.between(i, x)
	}
	peak := s[i].Y
	i++
	for ; i < len(s) && s[i].X == x; i++ {
		peak = max(peak, s[i].Y)
	}
	return peak
}

// search returns the index of the first point that is not left of x.
func (s Set) search(x float64) int {
	// Most sets are too short for halving to pay.
	const short = 8
	low, high := 0, len(s)
	for high-low > short {
		if middle := int(uint(low+high) / 2); s[middle].X < x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	for low < high && s[low].X < x {
		low++
	}
	return low
}

// between returns the membership at an x that is left of point i, but not of
// the one before.
func (s Set) between(i int, x float64) float64 {
	switch i {
	case 0:
		return s[0].Y
	case len(s):
		return s[i-1].Y
	}
	left, right := s[i-1], s[i]
	return left.Y + (right.Y-left.Y)*(x-left.X)/(right.X-left.X)
}

// read returns the membership at an x that is not past point i, and the index of
// the point after x.
func (s Set) read(i int, x float64) (y float64, next int) {
	if i < len(s) && s[i].X == x {
		return s[i].Y, i + 1
	}
	return s.between(i, x), i
}

// IsSpike reports whether s is 0 but for one x, as a crisp number is.
func (s Set) IsSpike() bool { return len(s) == 3 && s[0] == s[2] && s[0].Y == 0 }

// roundingError is the share by which two computed memberships may differ and
// still be the same. It allows for the loss of seven digits.
const roundingError = 1e-9

// Reaches reports whether a computed membership is at least level, but for
// rounding: 0.1 + 0.2 and 0.3 reach each other.
func Reaches(membership, level float64) bool { return membership >= level*(1-roundingError) }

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
