package facts

import "fuzzyclips/internal/value"

// twins is a hash table that finds the fact that a new one would repeat: that
// of the same template with the same crisp values.
type twins struct {
	buckets []*Fact
	count   int
}

func hashOf(t *Template, values []value.Value) uint32 {
	hash := t.seed
	for _, v := range values {
		hash = v.Mix(hash)
	}
	return uint32(hash)
}

func (tw *twins) bucket(hash uint32) **Fact { return &tw.buckets[hash&uint32(len(tw.buckets)-1)] }

func (tw *twins) find(t *Template, values []value.Value, hash uint32) *Fact {
	if tw.count == 0 {
		return nil
	}
	for f := *tw.bucket(hash); f != nil; f = f.nextAlike {
		if f.hash == hash && f.template == t && t.sameCrisp(f.Values(), values) {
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
	if tw.count++; tw.count > len(tw.buckets) {
		old := tw.buckets
		tw.buckets = make([]*Fact, max(16, 4*len(old)))
		for _, chain := range old {
			for chain != nil {
				next := chain.nextAlike
				tw.link(chain)
				chain = next
			}
		}
	}
	tw.link(f)
}

func (tw *twins) link(f *Fact) {
	bucket := tw.bucket(f.hash)
	f.nextAlike, *bucket = *bucket, f
}

func (tw *twins) remove(f *Fact) {
	link := tw.bucket(f.hash)
	for *link != f {
		link = &(*link).nextAlike
	}
	*link, f.nextAlike = f.nextAlike, nil
	tw.count--
}
