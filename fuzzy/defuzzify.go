package fuzzy

import (
	"iter"
	"math"
	"slices"
)

func (u Universe) middle() float64 { return (u.From + u.To) / 2 }

// spanning yields the points of s, extended level to the limits of u.
func (u Universe) spanning(s Set) iter.Seq[Point] {
	return func(yield func(Point) bool) {
		if s.first().X > u.From && !yield(Point{u.From, s.first().Y}) {
			return
		}
		for _, p := range s {
			if !yield(p) {
				return
			}
		}
		if s.last().X < u.To {
			yield(Point{u.To, s.last().Y})
		}
	}
}

// Centroid returns the centre of gravity of s over u. A set without area has
// none: then ok is false and x is the middle of u.
func (u Universe) Centroid(s Set) (x float64, ok bool) {
	var area, moment float64
	from := Point{u.From, 0}
	for to := range u.spanning(s) {
		width := to.X - from.X
		area += areaBetween(from, to)
		moment += width * (from.X*(2*from.Y+to.Y) + to.X*(from.Y+2*to.Y)) / 6
		from = to
	}
	if area == 0 {
		return u.middle(), false
	}
	return moment / area, true
}

// Defuzzify returns the centroid of s or, if s has no area, its mean of maxima.
func (u Universe) Defuzzify(s Set) float64 {
	if x, hasArea := u.Centroid(s); hasArea {
		return x
	}
	return u.MeanOfMaxima(s)
}

// MeanOfMaxima returns the mean of the peaks of s over u, where a plateau
// counts with its two ends.
func (u Universe) MeanOfMaxima(s Set) float64 {
	height := s.Height()
	if len(s) == 1 || height == 0 {
		return u.middle()
	}
	var sum, count, previous float64
	run := 0
	for p := range u.spanning(s) {
		if p.Y != height {
			run = 0
			continue
		}
		if run++; run > 2 {
			sum, count = sum-previous, count-1
		}
		sum, count, previous = sum+p.X, count+1, p.X
	}
	return sum / count
}

// Maxima returns the smallest and the largest x in u at which s is highest.
// For a set that is 0 everywhere, both are the middle of u.
func (u Universe) Maxima(s Set) (smallest, largest float64) {
	height := s.Height()
	if height == 0 {
		return u.middle(), u.middle()
	}
	peaks := u.AlphaCut(s, height)
	return peaks[0].From, peaks[len(peaks)-1].To
}

// Bisector returns the x that divides the area of s over u into halves. If
// there is a gap at that place, it is the middle of the gap. A set without
// area has none: then ok is false and x is the middle of u.
func (u Universe) Bisector(s Set) (x float64, ok bool) {
	points := slices.Collect(u.spanning(s))
	area := 0.0
	for i, to := range points[1:] {
		area += areaBetween(points[i], to)
	}
	if area == 0 {
		return u.middle(), false
	}
	half := area / 2
	fromLeft := reach(points, half)
	slices.Reverse(points)
	return (fromLeft + reach(points, half)) / 2, true
}

func areaBetween(a, b Point) float64 { return math.Abs(b.X-a.X) * (a.Y + b.Y) / 2 }

// reach returns the x by which the graph through points has covered an area.
func reach(points []Point, area float64) float64 {
	// Rounding must neither carry the search across a gap nor stop it short of one.
	slack := area * 1e-14
	for i, to := range points[1:] {
		from := points[i]
		switch whole := areaBetween(from, to); {
		case math.Abs(whole-area) <= slack:
			return to.X
		case whole < area:
			area -= whole
			continue
		}
		// The area grows as a quadratic; this root is stable for any slope.
		width := math.Abs(to.X - from.X)
		end := math.Sqrt(max(0, from.Y*from.Y+2*area*(to.Y-from.Y)/width))
		return from.X + math.Copysign(2*area/(from.Y+end), to.X-from.X)
	}
	return points[len(points)-1].X
}
