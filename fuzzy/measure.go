package fuzzy

// Possibility returns the height of the overlap of two sets: how far a fact
// could satisfy a pattern.
func Possibility(pattern, fact Set) float64 {
	switch {
	case pattern.isLeftOf(fact) || fact.isLeftOf(pattern):
		return 0
	case fact.IsSpike():
		return min(pattern.Membership(fact[1].X), fact[1].Y)
	}
	if top, ok := fact.summit(); ok {
		return overlapOfHill(pattern, fact, top)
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
