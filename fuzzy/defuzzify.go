package fuzzy

import (
	"iter"
	"math"
	"slices"
)

// A Defuzzifier is a way to turn a set into one number.
type Defuzzifier uint8

// The defuzzifiers.
const (
	Centroid        Defuzzifier = iota // the centre of gravity
	Bisector                           // the x that halves the area
	MeanOfPeaks                        // FuzzyCLIPS's mean of the highest places, [Universe.MeanOfMaxima]
	MeanOfMaxima                       // the same, where a plateau counts by its length
	SmallestMaximum                    // the first of the highest places
	LargestMaximum                     // the last of them
	WeightedAverage                    // the mean of spikes, each weighed by its height
	WeightedSum                        // the sum of spikes, each times its height
)

// String returns the word by which a program names d, such as "mean-of-maxima".
func (d Defuzzifier) String() string {
	return [...]string{
		"centroid", "bisector", "maximum", "mean-of-maxima", "smallest-maximum", "largest-maximum", "weighted-average",
		"weighted-sum",
	}[d]
}

func (d Defuzzifier) seeksMaximum() bool {
	return d == MeanOfPeaks || d == MeanOfMaxima || d == SmallestMaximum || d == LargestMaximum
}

// apply serves all but the weighted defuzzifiers.
func (d Defuzzifier) apply(u Universe, s Set) (x float64, ok bool) {
	switch d {
	case Centroid:
		return u.Centroid(s)
	case Bisector:
		return u.Bisector(s)
	case MeanOfPeaks:
		return u.MeanOfMaxima(s), true
	case MeanOfMaxima:
		x = u.centreOfMaxima(s)
	case SmallestMaximum:
		x, _ = u.Maxima(s)
	default:
		_, x = u.Maxima(s)
	}
	return x, !s.isZero()
}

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
	if len(s) == 1 || s.isZero() {
		return u.middle()
	}
	var sum, count float64
	for peak := range u.peaks(s) {
		sum += peak.From
		count++
		if peak.To-peak.From > u.slack() {
			sum += peak.To
			count++
		}
	}
	return sum / count
}

// peaks yields the places in u at which s is highest, from left to right. A dip
// without width does not divide a plateau.
func (u Universe) peaks(s Set) iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		height := s.Height()
		var peak Interval
		var found, wasAtTop bool
		for p := range u.spanning(s) {
			atTop := Reaches(p.Y, height)
			switch {
			case !atTop:
			case wasAtTop || found && p.X-peak.To <= u.slack():
				peak.To = p.X
			default:
				if found && !yield(peak) {
					return
				}
				peak = Interval{p.X, p.X}
				found = true
			}
			wasAtTop = atTop
		}
		if found {
			yield(peak)
		}
	}
}

// centreOfMaxima returns the centre of gravity of the plateaus at the top of s
// or, if there are none, the mean of its peaks.
func (u Universe) centreOfMaxima(s Set) float64 {
	var length, moment float64
	for peak := range u.peaks(s) {
		length += peak.To - peak.From
		moment += (peak.To - peak.From) * (peak.From + peak.To) / 2
	}
	if length <= u.slack() {
		return u.MeanOfMaxima(s)
	}
	return moment / length
}

// Maxima returns the smallest and the largest x in u at which s is highest.
// For a set that is 0 everywhere, both are the middle of u.
func (u Universe) Maxima(s Set) (smallest, largest float64) {
	if s.isZero() {
		return u.middle(), u.middle()
	}
	smallest = math.Inf(1)
	for peak := range u.peaks(s) {
		smallest = min(smallest, peak.From)
		largest = peak.To
	}
	return smallest, largest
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
