package fuzzy

import (
	"math"
	"slices"
)

const (
	// traceError is how far a traced set may stray from its curve near the top,
	// as a share of the membership there.
	traceError = 5e-4
	// faintest is the share of a curve's height below which its shape is not followed.
	faintest = 1e-30
	// A curve is looked at in traceParts even parts, each halved at most traceDepth times.
	traceParts, traceDepth = 8, 14
)

// Trace returns the set that follows c over u, to within 0.05% near its top.
// The error is relative, since a weak rule cuts a term far down in its tails.
func (u Universe) Trace(c Curve) Set {
	stops := slices.DeleteFunc(slices.Clone(c.landmarks), func(x float64) bool { return !u.Contains(x) })
	for i := range traceParts {
		stops = append(stops, u.From+(u.To-u.From)*float64(i)/traceParts)
	}
	stops = append(stops, u.To)
	slices.Sort(stops)
	t := tracer{Curve: c}
	for _, x := range stops {
		t.height = max(t.height, c.at(x))
	}
	for _, x := range slices.Compact(stops) {
		here := Point{x, c.at(x)}
		if x > u.From {
			t.follow(t.set.last(), t.beside(here, u.From), traceDepth)
		}
		t.set = t.set.extend(here)
		if x < u.To {
			t.set = t.set.extend(t.beside(here, u.To))
		}
	}
	return slices.Clone(trimLevelEnd(t.set))
}

type tracer struct {
	Curve
	height float64
	set    Set
}

// beside returns the other end of the vertical edge that the curve has at p on
// one side, or else p.
func (t *tracer) beside(p Point, side float64) Point {
	const jump = 1e-6
	if y := t.at(math.Nextafter(p.X, side)); math.Abs(y-p.Y) > jump {
		p.Y = y
	}
	return p
}

// follow adds the points after from, up to and with to.
func (t *tracer) follow(from, to Point, depth int) {
	if depth == 0 || t.isStraight(from, to) {
		t.set = t.set.extend(to)
		return
	}
	x := (from.X + to.X) / 2
	middle := Point{x, t.at(x)}
	t.follow(from, middle, depth-1)
	t.follow(middle, to, depth-1)
}

// isStraight looks at three places, since a curve may cross its chord at one.
func (t *tracer) isStraight(from, to Point) bool {
	for _, share := range [...]float64{0.5, 0.25, 0.75} {
		y := t.at(from.X + share*(to.X-from.X))
		chord := from.Y + share*(to.Y-from.Y)
		if max(y, chord) <= faintest*t.height {
			continue
		}
		// A tail is steep, so that a larger error there moves a cut just as little.
		depth := math.Log(max(y/t.height, faintest))
		if !(math.Abs(y-chord) <= traceError*(1+depth*depth/4)*y) {
			return false
		}
	}
	return true
}

// extend appends p, and drops what that makes redundant. Unlike a builder, it
// keeps the faintest differences.
func (s Set) extend(p Point) Set {
	switch n := len(s); {
	case n > 0 && p == s[n-1]:
	case n > 0 && p.Y == s[n-1].Y && (n == 1 || p.Y == s[n-2].Y):
		s[n-1] = p
	default:
		return append(s, p)
	}
	return s
}

// covers reports whether all the points of s lie in u.
func (u Universe) covers(s Set) bool { return u.From <= s.first().X && s.last().X <= u.To }

// Around returns u, widened to cover s.
func (u Universe) Around(s Set) Universe {
	return Universe{min(u.From, s.first().X), max(u.To, s.last().X)}
}

// clip returns the part of s that lies in u. It is cut at a limit with the
// membership that it has there.
func (u Universe) clip(s Set) Set {
	if u.covers(s) {
		return s
	}
	var clipped Set
	for i, p := range s {
		for _, limit := range [...]float64{u.From, u.To} {
			if i > 0 && s[i-1].X < limit && limit < p.X {
				clipped = clipped.extend(Point{limit, s.between(i, limit)})
			}
		}
		if u.Contains(p.X) {
			clipped = clipped.extend(p)
		}
	}
	if clipped == nil {
		return Set{{u.From, s.Membership(u.From)}}
	}
	return trimLevelEnd(clipped)
}
