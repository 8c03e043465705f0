package facts

import "fuzzyclips/internal/value"

// twins is a hash table that finds the fact that a new one would repeat: that
// of the same template with the same crisp values.
//
// It probes linearly, and keeps the hashes beside the facts, so that neither a
// miss nor a growth has to fetch a fact from memory.
type twins struct {
	// hashes has a power of two of places, and 0 in the empty ones.
	hashes []uint32
	facts  []*Fact
	count  int
}

func hashOf(t *Template, values []value.Value) uint32 {
	hash := t.seed
	for _, v := range values {
		hash = v.Mix(hash)
	}
	return max(uint32(hash), 1)
}

// wrap returns the place that a hash, or a number past the end, stands for.
func (tw *twins) wrap(i uint32) uint32 { return i & uint32(len(tw.hashes)-1) }

func (tw *twins) find(t *Template, values []value.Value, hash uint32) *Fact {
	if tw.count == 0 {
		return nil
	}
	for i := tw.wrap(hash); tw.hashes[i] != 0; i = tw.wrap(i + 1) {
		if tw.hashes[i] != hash {
			continue
		}
		if f := tw.facts[i]; f.template == t && t.sameCrisp(f.Values(), values) {
			return f
		}
	}
	return nil
}

func (t *Template) sameCrisp(a, b []value.Value) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range a {
		if (!t.hasFuzzy || t.Slots[i].Fuzzy == nil) && !a[i].Equal(b[i]) {
			return false
		}
	}
	return true
}

func (tw *twins) add(f *Fact) {
	tw.count++
	if tw.isCrowded() {
		old, size := *tw, max(16, 2*len(tw.hashes))
		tw.hashes = make([]uint32, size)
		tw.facts = make([]*Fact, size)
		for i, hash := range old.hashes {
			if hash != 0 {
				tw.place(hash, old.facts[i])
			}
		}
	}
	tw.place(f.hash, f)
}

// A table of up to this many places is small enough to stay in the cache.
const smallTable = 1 << 15

// isCrowded keeps a small table sparse, since what costs time there is the
// uncertain length of a probe. In a large one it is the size.
func (tw *twins) isCrowded() bool {
	if len(tw.hashes) < smallTable {
		return 6*tw.count > len(tw.hashes)
	}
	return 4*tw.count > 3*len(tw.hashes)
}

func (tw *twins) place(hash uint32, f *Fact) {
	i := tw.wrap(hash)
	for tw.hashes[i] != 0 {
		i = tw.wrap(i + 1)
	}
	tw.hashes[i], tw.facts[i] = hash, f
}

func (tw *twins) remove(f *Fact) {
	gap := tw.wrap(f.hash)
	for tw.hashes[gap] != f.hash || tw.facts[gap] != f {
		gap = tw.wrap(gap + 1)
	}
	// Whatever was pushed past the gap moves back into it.
	for i := tw.wrap(gap + 1); tw.hashes[i] != 0; i = tw.wrap(i + 1) {
		if tw.wrap(i-tw.hashes[i]) >= tw.wrap(i-gap) {
			tw.hashes[gap] = tw.hashes[i]
			tw.facts[gap] = tw.facts[i]
			gap = i
		}
	}
	tw.hashes[gap], tw.facts[gap] = 0, nil
	tw.count--
}
