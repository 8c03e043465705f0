package generic

import "fuzzyclips/internal/object/class"

// A rank says how one method, or part of one, stands to another.
type rank uint8

const (
	identical rank = iota
	unrelated
	higher
	lower
)

// higherIf returns the rank of something that has a quality, or lacks it, where
// the other does the opposite.
func higherIf(has bool) rank {
	if has {
		return higher
	}
	return lower
}

// compare ranks m against other. The first parameter that differs decides.
func (m *method) compare(other *method) rank {
	if other.isFallback() {
		return higher
	}
	tie := identical
	for i := range min(len(m.restrictions), len(other.restrictions)) {
		ours, theirs := &m.restrictions[i], &other.restrictions[i]
		switch byClass := compareClasses(ours.classes, theirs.classes); {
		case m.Wildcard != other.Wildcard && (i == m.Required || i == other.Required):
			return higherIf(other.Wildcard)
		case byClass != identical:
			return byClass
		case (ours.test == "") != (theirs.test == ""):
			return higherIf(ours.test != "")
		case ours.test != theirs.test:
			tie = unrelated
		}
	}
	if len(m.restrictions) == len(other.restrictions) {
		return tie
	}
	// Where no call can suit both, this only gives the listing of CLIPS.
	return higherIf(m.Required > other.Required || !m.Wildcard)
}

// compareClasses goes by the first pair in which one class inherits from the
// other, and failing that prefers the shorter list. An empty one allows everything.
func compareClasses(ours, theirs []*class.Class) rank {
	if (len(ours) == 0) != (len(theirs) == 0) {
		return higherIf(len(ours) > 0)
	}
	tie := identical
	for i := range min(len(ours), len(theirs)) {
		switch a, b := ours[i], theirs[i]; {
		case a == b:
		case a.Is(b) || b.Is(a):
			return higherIf(a.Is(b))
		default:
			tie = unrelated
		}
	}
	if len(ours) != len(theirs) {
		return higherIf(len(ours) < len(theirs))
	}
	return tie
}
