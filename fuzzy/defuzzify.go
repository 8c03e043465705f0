package fuzzy

import "iter"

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
		area += width * (from.Y + to.Y) / 2
		moment += width * (from.X*(2*from.Y+to.Y) + to.X*(from.Y+2*to.Y)) / 6
		from = to
	}
	if area == 0 {
		return u.middle(), false
	}
	return moment / area, true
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
