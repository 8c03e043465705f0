// Package shape turns fuzzy sets into outlines that a page can draw.
package shape

import (
	"math"

	"fuzzyclips/fuzzy"
)

// An Outline is a membership function from one end of a range to the other.
// Each point is an x and a membership.
type Outline [][2]float64

// tolerance is a difference in membership that is too small to be seen.
const tolerance = 0.002

// Of returns the outline of a set over a range.
func Of(set fuzzy.Set, over fuzzy.Universe) Outline {
	if len(set) == 0 {
		return Outline{}
	}
	var outline Outline
	for _, p := range set {
		if over.From <= p.X && p.X <= over.To {
			outline = append(outline, [2]float64{p.X, p.Y})
		}
	}
	if len(outline) == 0 || outline[0][0] > over.From {
		outline = append(Outline{{over.From, set.Membership(over.From)}}, outline...)
	}
	if outline[len(outline)-1][0] < over.To {
		outline = append(outline, [2]float64{over.To, set.Membership(over.To)})
	}
	return thin(outline)
}

// thin drops the points that a straight line passes closely enough. From the last
// point that it has kept, it narrows the range of the slopes that would do.
func thin(outline Outline) Outline {
	kept := Outline{outline[0]}
	least, most := math.Inf(-1), math.Inf(1)
	for i := 1; i < len(outline)-1; i++ {
		start, p, next := kept[len(kept)-1], outline[i], outline[i+1]
		isOnEdge := p[0] == start[0] || p[0] == next[0]
		if !isOnEdge {
			least = max(least, slope(start, p, -tolerance))
			most = min(most, slope(start, p, tolerance))
		}
		// Where a set starts or ends matters, however low its corner is.
		isFoot := p[1] == 0 && (start[1] > 0 || next[1] > 0)
		if isOnEdge || isFoot || slope(start, next, 0) < least || slope(start, next, 0) > most {
			kept = append(kept, p)
			least, most = math.Inf(-1), math.Inf(1)
		}
	}
	return append(kept, outline[len(outline)-1])
}

func slope(from, to [2]float64, lift float64) float64 {
	return (to[1] + lift - from[1]) / (to[0] - from[0])
}

// A Range is the stretch of x that a plot shows.
type Range struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

// Place returns the x of a set that is a single spike, of any height.
func Place(set fuzzy.Set) (x float64, ok bool) {
	if !set.IsSpike() {
		return 0, false
	}
	return set[1].X, true
}
