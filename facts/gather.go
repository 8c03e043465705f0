package facts

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// How many contributions a fuzzy value keeps apart. A template with slots may
// have many facts, so each of those keeps a shorter list.
const mostInFact, mostInSlot = 1024, 8

// gather makes the fuzzy values of a pending fact contributions to those of its
// twin, if it has one.
func (f *Fact) gather(twin *Fact, w value.Weakening) {
	if twin == nil && w.Strength == 1 {
		return
	}
	most := mostInSlot
	if f.template.Variable != nil {
		most = mostInFact
	}
	values := f.Values()
	for i := range values {
		if f.template.Slots[i].Fuzzy != nil {
			values[i] = twin.valueOr(i).Merge(most, w.Of(values[i]))
		}
	}
}

// valueOr returns the value of a slot, or the zero value if f is nil.
func (f *Fact) valueOr(slot int) value.Value {
	if f == nil {
		return value.Value{}
	}
	return f.Values()[slot]
}

// ConcludeAll has the effect of several assertions about a fuzzy template, but
// makes only the fact that the last would make. The factor is the highest of
// their certainties. The fact leaves out skipped indexes and time stamps, for the
// facts that would have been made and merged before it.
//
// The network must be idle, and the base must have room for the fact.
func (b *Base) ConcludeAll(t *Template, parts []value.Contribution, factor float64, skipped int) (*Fact, error) {
	b.next += int64(skipped)
	b.network.SkipStamps(skipped)
	b.admit(t)
	twin := t.facts.newest()
	values := [...]value.Value{twin.valueOr(0).Merge(mostInFact, parts...)}
	f := b.pending(t, values[:], 0, factor)
	var err error
	if twin != nil {
		err = b.absorb(f, twin)
	}
	return f, diag.Chain(err, b.add(f, twin, factor))
}
