package facts

import "fuzzyclips/internal/value"

// Most facts are asserted by a rule, matched, and retracted by another, and no
// variable, slot or host ever holds their address. The memory of those is used
// again, which spares the collector and keeps the facts in the cache.
//
// A fact starts as private to the base. It is shared, for good, as soon as its
// address or its fields become a value, a list of facts yields it, or
// [Fact.Keep] is called.

// spares holds retracted facts that were private.
type spares struct {
	// spent holds those since the last Recycle, which may yet be shared.
	spent []*Fact
	// free holds those that are ready, by their number of values.
	free [mostValuesKept + 1][]*Fact
}

const mostValuesKept, mostSpares = 15, 4096

// Keep makes sure that f stays as it is after it has been retracted.
func (f *Fact) Keep() *Fact {
	if f != nil {
		f.entity.Share()
	}
	return f
}

// HasSpent reports whether [Base.Recycle] has anything to do.
func (b *Base) HasSpent() bool { return len(b.spares.spent) > 0 }

// Recycle frees the memory of retracted facts for new ones. The caller promises
// that of the facts which [Base.Conclude], [Base.ConcludeAll], the listener and
// the network have shown, only those on which [Fact.Keep] was called are still in use.
func (b *Base) Recycle() {
	if !b.network.AtRest() {
		return
	}
	s := &b.spares
	for i, f := range s.spent {
		values := f.Values()
		if free := &s.free[len(values)]; f.entity.IsPrivate() && len(*free) < mostSpares {
			for k := len(values) - 1; k >= 0; k-- { // For so few, this is faster than clear.
				values[k] = value.Value{}
			}
			f.template, *free = nil, append(*free, f)
		}
		s.spent[i] = nil
	}
	s.spent = s.spent[:0]
}

// note keeps a fact for Recycle. Its values stay in memory until then, so no
// more are kept than the base has had room for at once.
func (s *spares) note(retracted *Fact, room int) {
	if retracted.entity.IsPrivate() && len(retracted.Values()) <= mostValuesKept && len(s.spent) < min(room, mostSpares) {
		s.spent = append(s.spent, retracted)
	}
}

// take returns a pending fact with a copy of values.
func (s *spares) take(values []value.Value) *Fact {
	if len(values) > mostValuesKept || len(s.free[len(values)]) == 0 {
		return newFact(values)
	}
	free := &s.free[len(values)]
	last := len(*free) - 1
	f := (*free)[last]
	(*free)[last], *free, f.state = nil, (*free)[:last], pending
	room := f.Values()[:len(values)]
	for i := len(values) - 1; i >= 0; i-- {
		room[i] = values[i]
	}
	return f
}
