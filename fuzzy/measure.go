package fuzzy

import "math"

// Possibility returns the height of the overlap of two sets: how far a fact
// could satisfy a pattern.
func Possibility(pattern, fact Set) float64 {
	if fact.isSpike() {
		return min(pattern.Membership(fact[1].X), fact[1].Y)
	}
	// Only the stretch where both sets may be above zero needs a look.
	from := min(pattern.first().X, fact.first().X)
	to := max(pattern.last().X, fact.last().X)
	for _, set := range [...]Set{pattern, fact} {
		if first := set.first(); first.Y == 0 && first.X > from {
			from = first.X
		}
		if last := set.last(); last.Y == 0 && last.X < to {
			to = last.X
		}
	}
	if from > to {
		return 0
	}
	if height, ok := overlapOfSlopes(pattern, fact, from, to); ok {
		return height
	}
	s := sweep{a: cursor{set: pattern}, b: cursor{set: fact}}
	s.start(from)
	height := lower.outer(s.a.peak, s.b.peak)
	for s.x < to && s.advance() {
		if s.crosses(0) {
			height = upper.outer(height, s.crossing().Y)
		}
		height = upper.outer(height, lower.outer(s.a.peak, s.b.peak))
	}
	return height
}

// overlapOfSlopes is the sweep of Possibility for the usual sets, which have no
// vertical edge between from and to; it gives up at one. Matching spends most of
// its time here, and with one membership for each stop all fits in registers.
func overlapOfSlopes(a, b Set, from, to float64) (height float64, ok bool) {
	i, j := a.search(from), b.search(from)
	fromX, fromA, fromB := from, 0.0, 0.0
	for x := from; ; {
		ya, nextI := a.read(i, x)
		yb, nextJ := b.read(j, x)
		if fromA > fromB && ya < yb || fromA < fromB && ya > yb {
			s := sweep{cursor{set: a, from: i, entry: ya}, cursor{set: b, from: j, entry: yb}, x, fromX, fromA, fromB}
			height = upper.outer(height, s.crossing().Y)
		}
		if ya > height && yb > height {
			height = lower.outer(ya, yb)
		}
		i, j, fromX, fromA, fromB, x = nextI, nextJ, x, ya, yb, math.Inf(1)
		if i < len(a) {
			x = a[i].X
		}
		if j < len(b) && b[j].X < x {
			x = b[j].X
		}
		if x == fromX || fromX >= to {
			return height, x != fromX
		}
	}
}

// read returns the membership at an x that is not past point i, and the index of
// the point after x.
func (s Set) read(i int, x float64) (y float64, next int) {
	if i < len(s) && s[i].X == x {
		return s[i].Y, i + 1
	}
	return s.between(i, x), i
}

// Necessity returns how far a fact cannot but satisfy a pattern.
func Necessity(pattern, fact Set) float64 {
	// Only the points around the fact need a look.
	if first := fact.first(); first.Y == 0 {
		pattern = pattern[max(pattern.search(first.X)-1, 0):]
	}
	if last := fact.last(); last.Y == 0 {
		end := pattern.search(last.X)
		for end < len(pattern) && pattern[end].X == last.X {
			end++
		}
		pattern = pattern[:min(end+1, len(pattern))]
	}
	var room [scratchPoints]Point
	return 1 - Possibility(pattern.appendComplement(room[:0]), fact)
}

// Similarity returns the possibility, lowered where the necessity is below
// one half. It scales the certainty of a crisp conclusion from a fuzzy fact.
func Similarity(pattern, fact Set) float64 {
	return similarity(Possibility(pattern, fact), Necessity(pattern, fact))
}

func similarity(possibility, necessity float64) float64 {
	if necessity > 0.5 {
		return possibility
	}
	return (necessity + 0.5) * possibility
}
