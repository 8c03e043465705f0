package fuzzy

import "slices"

// touching is the difference in y within which a point lies on a graph.
const touching = 1e-12

// A side says which of two graphs an operation keeps: the upper for a union,
// the lower for an intersection. That one is called the outer.
type side float64

const (
	upper side = 1
	lower side = -1
)

// beyond returns how far y lies outside other; it is negative if y is inside.
func (s side) beyond(y, other float64) float64 { return float64(s) * (y - other) }

func (s side) outer(y, other float64) float64 {
	if s.beyond(y, other) >= 0 {
		return y
	}
	return other
}

// Union returns the pointwise maximum of a and b.
func (u Universe) Union(a, b Set) Set {
	switch {
	case len(a) == 1 && len(b) == 1:
		if a[0].Y >= b[0].Y {
			return a
		}
		return b
	case a.isZero() && len(b) > 1:
		return b
	case b.isZero() && len(a) > 1:
		return a
	case len(a) == 1:
		return u.cut(b, a[0].Y, upper)
	case len(b) == 1:
		return u.cut(a, b[0].Y, upper)
	case a.endsBefore(b):
		return concatenate(a, b)
	case b.endsBefore(a):
		return concatenate(b, a)
	}
	return u.envelope(a, b, upper)
}

// Intersection returns the pointwise minimum of a and b.
func (u Universe) Intersection(a, b Set) Set {
	switch {
	case len(a) == 1 && len(b) == 1:
		if a[0].Y < b[0].Y {
			return a
		}
		return b
	case len(a) == 1:
		return u.limit(b, a[0].Y)
	case len(b) == 1:
		return u.limit(a, b[0].Y)
	case a.isZero() || b.isZero() || a.endsBefore(b) || b.endsBefore(a):
		return Set{{a.first().X, 0}}
	}
	return u.envelope(a, b, lower)
}

// Cut returns s with nothing above height. This is the conclusion of a rule
// under max-min inference.
func (u Universe) Cut(s Set, height float64) Set { return u.cut(s, height, lower) }

// limit is Cut, but leaves alone a set that needs no cutting.
func (u Universe) limit(s Set, height float64) Set {
	if height == 1 || height > s.Height() {
		return s
	}
	return u.Cut(s, height)
}

func (u Universe) cut(s Set, height float64, keep side) Set {
	var room [scratchPoints]Point
	b := u.builder(room[:0])
	for i, p := range s {
		if i > 0 && isMonotonic(s[i-1].Y, height, p.Y) {
			from := s[i-1]
			b = b.add(Point{min(from.X+(p.X-from.X)*(height-from.Y)/(p.Y-from.Y), p.X), height})
		}
		if keep.beyond(p.Y, height) >= 0 {
			b = b.add(p)
		}
	}
	if len(b.set) == 0 {
		return Set{{s.first().X, height}}
	}
	return b.finish()
}

func (s Set) isZero() bool {
	return !slices.ContainsFunc(s, func(p Point) bool { return p.Y != 0 })
}

// isLeftOf reports whether there is a gap between the last point of s and the first of next, where both are 0.
func (s Set) isLeftOf(next Set) bool {
	end, start := &s[len(s)-1], &next[0]
	return end.X < start.X && end.Y == 0 && start.Y == 0
}

// endsBefore reports whether s has fallen to 0 for good before next rises.
func (s Set) endsBefore(next Set) bool {
	end, start := s.last(), next.first()
	touches := end == start && end.Y == 0
	return s.isLeftOf(next) || touches && (s.Membership(end.X) == 0 || next.Membership(end.X) == 0)
}

func concatenate(left, right Set) Set {
	if left.last() == right.first() {
		right = right[1:]
	}
	return slices.Concat(left, right)
}

// envelope follows the outer of two graphs.
func (u Universe) envelope(a, b Set, keep side) Set {
	var room [scratchPoints]Point
	result := u.builder(room[:0])
	s := sweep{a: cursor{set: a}, b: cursor{set: b}}
	s.start(min(a.first().X, b.first().X))
	result = s.addStop(result, keep, true)
	for s.advance() {
		if s.crosses(touching) {
			result = result.add(s.crossing())
		}
		result = s.addStop(result, keep, s.done())
	}
	return result.finish()
}

// addStop adds the corners that the outer graph has at the current stop.
func (s *sweep) addStop(result builder, keep side, isEnd bool) builder {
	own, other := &s.a, &s.b
	if own.isVertical() && other.isVertical() {
		return result.
			add(Point{s.x, keep.outer(own.entry, other.entry)}).
			add(Point{s.x, keep.outer(own.peak, other.peak)}).
			add(Point{s.x, keep.outer(own.exit, other.exit)})
	}
	if other.isVertical() || !own.hasPoint() {
		own, other = other, own
	}
	points := own.set[own.from:own.next]
	shows := func(p Point) bool { return keep.beyond(p.Y, other.peak) >= -touching }
	if !isEnd && !other.hasPoint() && !slices.ContainsFunc(points, shows) {
		return result
	}
	for _, p := range points {
		if other.hasPoint() || !shows(p) {
			p.Y = keep.outer(p.Y, other.peak)
		}
		result = result.add(p)
	}
	return result
}
