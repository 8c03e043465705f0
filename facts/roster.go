package facts

import (
	"cmp"
	"slices"
)

// A roster lists facts oldest first. A retracted fact keeps its place until
// most of the list is such, so that retraction costs no search.
type roster struct {
	facts []*Fact
	gone  int
}

func (r *roster) len() int { return len(r.facts) - r.gone }

// noteRetracted must be called once for each of its facts that is retracted.
func (r *roster) noteRetracted() {
	if r.gone++; 2*r.gone > len(r.facts) {
		r.facts, r.gone = slices.DeleteFunc(r.facts, (*Fact).Retracted), 0
	}
}

// all is an iter.Seq that finds its place again if the list is compacted.
func (r *roster) all(yield func(*Fact) bool) {
	for i := 0; i < len(r.facts); {
		f := r.facts[i]
		if !f.Retracted() && !yield(f) {
			return
		}
		if i < len(r.facts) && r.facts[i] == f {
			i++
		} else {
			i, _ = slices.BinarySearchFunc(r.facts, f.entity.Stamp+1, func(f *Fact, stamp uint64) int {
				return cmp.Compare(f.entity.Stamp, stamp)
			})
		}
	}
}

// find returns the fact with that index, or nil.
func (r *roster) find(index int64) *Fact {
	i, found := slices.BinarySearchFunc(r.facts, index, func(f *Fact, index int64) int { return cmp.Compare(f.index, index) })
	if !found || r.facts[i].Retracted() {
		return nil
	}
	return r.facts[i]
}
