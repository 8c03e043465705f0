package facts

import (
	"cmp"
	"math"
	"slices"
)

// A roster lists facts by index. A retracted fact keeps its place until
// most of the list is such, so that retraction costs no search. The last fact
// in the list is never a retracted one.
type roster struct {
	facts []entry
	gone  int
	// leaps says, for some places at which retracted facts begin, how far they
	// were seen to go. A list that is used as a queue is thus not walked again.
	leaps []int
	// ebb is the lowest index that the end of the list has fallen back to
	// since the innermost walk yielded its fact, or -1 if it has been empty.
	ebb int64
}

// An entry has the index too, since the memory of a retracted fact may hold a later one.
type entry struct {
	index int64
	fact  *Fact
}

func (e entry) retracted() bool { return e.fact.index != e.index || e.fact.Retracted() }

func (r *roster) newest() *Fact {
	if last := len(r.facts) - 1; last >= 0 {
		return r.facts[last].fact
	}
	return nil
}

func (r *roster) len() int { return len(r.facts) - r.gone }

func (r *roster) add(f *Fact) {
	if len(r.facts) == cap(r.facts) {
		// Left to itself, append grows a long list by a quarter, and leaves four times its size behind.
		r.facts = slices.Grow(r.facts, len(r.facts))
	}
	r.facts = append(r.facts, entry{f.index, f})
}

// noteRetracted must be called once for each of its facts that is retracted.
func (r *roster) noteRetracted() {
	if r.gone++; r.facts[len(r.facts)-1].retracted() {
		r.shorten()
	}
	if 2*r.gone > len(r.facts) {
		r.facts, r.gone, r.leaps = slices.DeleteFunc(r.facts, entry.retracted), 0, r.leaps[:0]
	}
}

// shorten drops the retracted facts at the end.
func (r *roster) shorten() {
	list := r.facts
	for len(list) > 0 && list[len(list)-1].retracted() {
		list[len(list)-1].fact, list = nil, list[:len(list)-1]
	}
	r.gone -= len(r.facts) - len(list)
	if r.facts = r.facts[:len(list)]; len(list) < len(r.leaps) {
		r.leaps = r.leaps[:len(list)]
	}
	if len(list) == 0 {
		r.ebb = -1
	} else {
		r.ebb = min(r.ebb, list[len(list)-1].index)
	}
}

// pass returns the place after the retracted facts that begin at start.
func (r *roster) pass(start int) int {
	const shortestLeap = 8
	end := start
	for end < len(r.facts) && r.facts[end].retracted() {
		if end < len(r.leaps) && r.leaps[end] != 0 {
			end = r.leaps[end]
		} else {
			end++
		}
	}
	if end-start >= shortestLeap {
		r.leaps = append(r.leaps, make([]int, max(start+1-len(r.leaps), 0))...)
		r.leaps[start] = end
	}
	return end
}

// all is an iter.Seq for those who may keep the facts.
func (r *roster) all(yield func(*Fact) bool) { r.walk(0, true, yield) }

// walk yields the facts from a place on, and finds its place again if the
// list is compacted. Unless they are to be kept, they may be recycled afterwards.
//
// As in CLIPS, it ends once the list has shrunk to before the fact in hand.
// Programs rely on that when a query modifies the only fact of a template.
func (r *roster) walk(start int, keep bool, yield func(*Fact) bool) {
	for i := start; i < len(r.facts); {
		f := r.facts[i]
		if f.retracted() {
			i = r.pass(i)
			continue
		}
		if keep {
			f.fact.entity.Share()
		}
		outer := r.ebb
		r.ebb = math.MaxInt64
		more := yield(f.fact) && r.ebb >= f.index
		if r.ebb = min(r.ebb, outer); !more {
			return
		}
		if i < len(r.facts) && r.facts[i] == f {
			i++
		} else {
			i, _ = r.search(f.index + 1)
		}
	}
}

// find returns the fact with that index, or nil.
func (r *roster) find(index int64) *Fact {
	i, found := r.search(index)
	if !found || r.facts[i].retracted() {
		return nil
	}
	return r.facts[i].fact
}

func (r *roster) search(index int64) (place int, found bool) {
	return slices.BinarySearchFunc(r.facts, index, func(e entry, index int64) int { return cmp.Compare(e.index, index) })
}
