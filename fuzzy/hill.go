package fuzzy

// A hill is a set that only rises up to its summit, only falls after it, and has
// no vertical edge. Nearly every measurement is one, and matching spends most
// of its time on their overlap with patterns. That is found by going down each
// side of the hill, for as long as it is above the best so far.

// summit returns the index of the highest point, if s is a hill.
func (s Set) summit() (top int, isHill bool) {
	i, last := 1, s[0]
	for ; i < len(s) && s[i].Y >= last.Y && s[i].X > last.X; i++ {
		last = s[i]
	}
	top = i - 1
	for ; i < len(s) && s[i].Y <= last.Y && s[i].X > last.X; i++ {
		last = s[i]
	}
	return top, i == len(s)
}

func overlapOfHill(pattern, hill Set, top int) float64 {
	summit := hill[top]
	i := pattern.search(summit.X)
	height, _ := pattern.read(i, summit.X)
	if height >= summit.Y {
		return summit.Y
	}
	return descend(pattern, hill, i-1, top-1, -1, descend(pattern, hill, i, top+1, +1, height))
}

// descend returns the overlap on one side of a hill, or height if that is more.
// The next points of the two sets are i and j, and step leads away from the summit.
func descend(pattern, hill Set, i, j, step int, height float64) float64 {
	// On the left, the segment on the way to a point is the one that leads to its neighbour.
	back, direction := max(-step, 0), float64(step)
	for ; uint(i) < uint(len(pattern)); i += step {
		corner := pattern[i]
		rises := corner.Y > height
		for ; uint(j) < uint(len(hill)) && direction*(corner.X-hill[j].X) > 0; j += step {
			p := hill[j]
			if rises {
				if y := pattern.between(i+back, p.X); y >= p.Y {
					return meet(pattern, hill, i+back, j+back, y, p.Y, height)
				}
			}
			if p.Y <= height {
				return height
			}
		}
		if !rises {
			continue
		}
		y := hill.between(j+back, corner.X)
		if uint(j) < uint(len(hill)) && hill[j].X == corner.X {
			y = hill[j].Y
		}
		if y <= corner.Y {
			return meet(pattern, hill, i+back, j+back, corner.Y, y, height)
		}
		height = corner.Y
	}
	return height
}

// meet ends a descent at a place where the pattern, rising on the segment to its
// point i, has come up to the hill on the segment to its point j.
func meet(pattern, hill Set, i, j int, patternY, hillY, height float64) float64 {
	if hillY > height {
		height = hillY
	}
	if patternY == hillY {
		return height
	}
	a, da := pattern.segment(i, patternY)
	b, db := hill.segment(j, hillY)
	if da.X == 0 {
		return height
	}
	if y := intersect(a, da, b, db).Y; y > height {
		return min(y, patternY)
	}
	return height
}
