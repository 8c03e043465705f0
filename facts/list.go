package facts

import (
	"cmp"
	"math"
	"slices"

	"fuzzyclips/internal/lang/slotindex"
)

// A list holds facts by rising index. A retracted fact stays as a tombstone
// until most of the list is such, so that retraction costs no search. The last
// fact in the list is never a tombstone.
type list struct {
	facts      []*Fact
	tombstones int
	// skips gives, for some places at which tombstones begin, the place up to which
	// they were seen to go. A list that is used as a queue would otherwise have
	// its front walked again and again.
	skips []int
	// lowWater is the lowest index that the end of the list has fallen back to
	// since the innermost walk yielded its fact, or -1 if the list has been empty.
	lowWater int64
	// indexes is used only for the list of a template.
	indexes slotindex.Set[*Fact]
}

// shortestSkip is the fewest tombstones in a row that are worth noting.
const shortestSkip = 8

func (l *list) newest() *Fact {
	if len(l.facts) == 0 {
		return nil
	}
	return l.facts[len(l.facts)-1]
}

func (l *list) len() int { return len(l.facts) - l.tombstones }

func (l *list) add(f *Fact) {
	if len(l.facts) == cap(l.facts) {
		// Left to itself, append grows a long list by a quarter, and leaves four times its size behind.
		l.facts = slices.Grow(l.facts, len(l.facts))
	}
	l.facts = append(l.facts, f)
	l.indexes.Add(f)
}

// noteRetracted must be called once for each of its facts that is retracted.
func (l *list) noteRetracted() {
	l.tombstones++
	if l.newest().Retracted() {
		l.trimEnd()
	}
	if 2*l.tombstones > len(l.facts) {
		l.facts = slices.DeleteFunc(l.facts, (*Fact).Retracted)
		l.tombstones = 0
		l.skips = l.skips[:0]
	}
}

// trimEnd drops the tombstones at the end.
func (l *list) trimEnd() {
	end := len(l.facts)
	for end > 0 && l.facts[end-1].Retracted() {
		end--
		l.facts[end] = nil
		l.tombstones--
	}
	l.facts = l.facts[:end]
	l.skips = l.skips[:min(end, len(l.skips))]
	if end == 0 {
		l.lowWater = -1
	} else {
		l.lowWater = min(l.lowWater, l.newest().index)
	}
}

// skipTombstones returns the place after the tombstones that begin at start.
func (l *list) skipTombstones(start int) int {
	end := start
	for end < len(l.facts) && l.facts[end].Retracted() {
		if end < len(l.skips) && l.skips[end] != 0 {
			end = l.skips[end]
		} else {
			end++
		}
	}
	if end-start >= shortestSkip {
		missing := max(start+1-len(l.skips), 0)
		l.skips = append(l.skips, make([]int, missing)...)
		l.skips[start] = end
	}
	return end
}

// all is an iter.Seq of the facts.
func (l *list) all(yield func(*Fact) bool) { l.walk(0, yield) }

// walk yields the facts from a place on, and finds its place again if the list
// is compacted meanwhile.
//
// As in CLIPS, it ends once the list has shrunk to before the fact in hand.
// Programs rely on that when a query modifies the only fact of a template.
func (l *list) walk(start int, yield func(*Fact) bool) { l.walkSome(start, nil, yield) }

// walkSome is walk with a way to jump. If seek is not nil, it is given each fact
// whose turn has come, and returns the one to yield instead: that or a later one.
func (l *list) walkSome(start int, seek func(next *Fact) (*Fact, bool), yield func(*Fact) bool) {
	for i := start; i < len(l.facts); {
		f := l.facts[i]
		if f.Retracted() {
			i = l.skipTombstones(i)
			continue
		}
		if seek != nil {
			sought, found := seek(f)
			if !found {
				return
			}
			if sought != f {
				f = sought
				i, _ = l.search(f.index)
			}
		}
		outer := l.lowWater
		l.lowWater = math.MaxInt64
		goesOn := yield(f) && l.lowWater >= f.index
		l.lowWater = min(l.lowWater, outer)
		if !goesOn {
			return
		}
		if i < len(l.facts) && l.facts[i] == f {
			i++
		} else {
			i, _ = l.search(f.index + 1)
		}
	}
}

// find returns the fact with that index, or nil.
func (l *list) find(index int64) *Fact {
	i, found := l.search(index)
	if !found || l.facts[i].Retracted() {
		return nil
	}
	return l.facts[i]
}

func (l *list) search(index int64) (place int, found bool) {
	return slices.BinarySearchFunc(l.facts, index, func(f *Fact, index int64) int { return cmp.Compare(f.index, index) })
}
