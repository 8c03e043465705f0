package facts

import (
	"fuzzyclips/internal/hashtable"
	"fuzzyclips/internal/value"
)

// A duplicateIndex finds the twin of a new fact: the fact of the same template
// with the same crisp values, which the new one repeats or is merged with.
type duplicateIndex struct{ table hashtable.Table[Fact] }

// hashOf never returns 0, which stands for a fact that is not in the index.
func hashOf(t *Template, values []value.Value) uint32 {
	hash := t.seed
	for _, v := range values {
		hash = v.Mix(hash)
	}
	return max(uint32(hash), 1)
}

func (x *duplicateIndex) add(f *Fact)    { x.table.Add(uint64(f.hash), f) }
func (x *duplicateIndex) remove(f *Fact) { x.table.Remove(uint64(f.hash), f) }

func (x *duplicateIndex) find(t *Template, values []value.Value, hash uint32) *Fact {
	for f := range x.table.With(uint64(hash)) {
		if f.template == t && t.sameCrisp(f.Values(), values) {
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
