package facts

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// Modify gives a fact of a template with slots other values and another
// certainty. Rules see it go and come back as the newest fact, with the logical
// support that an assertion would give, but it keeps its index and address.
//
// If it would then meet another fact, or could not be asserted, it stays
// retracted, and the results are those of [Base.Assert] for the values.
func (b *Base) Modify(f *Fact, values []value.Value, factor float64) (result *Fact, added bool, err error) {
	if err := b.network.CheckIdle("FACTMNGR1", "a fact cannot be modified"); err != nil {
		return nil, false, err
	}
	// The fact stays listed while it leaves the network. An instance that loses its
	// support by that has its handlers run, and they may retract or modify the fact.
	for stamp := uint64(0); f.state == asserted && stamp != f.entity.Stamp; {
		stamp = f.entity.Stamp
		b.trace(Retracted, f)
		err = diag.Chain(err, b.network.Retract(&f.entity))
	}
	twin, hash := b.findTwin(f.template, values)
	if f.state == asserted && f.hash != 0 {
		b.duplicates.remove(f)
	}
	if f.state != asserted || twin != nil && twin != f || !b.network.CanSupport() {
		b.drop(f)
		result, added, assertErr := b.Assert(f.template, values, factor)
		return result, added, diag.Chain(err, assertErr)
	}
	f.overwrite(values)
	f.entity.Certainty = factor
	f.entity.Stamp = b.network.NextStamp()
	f.hash = hash
	if hash != 0 {
		b.duplicates.add(f)
	}
	b.network.Support(&f.entity)
	return f, true, diag.Chain(err, b.announce(f, nil, factor))
}

// drop takes a fact off the lists, unless it has been retracted.
func (b *Base) drop(f *Fact) {
	if f.state == asserted {
		f.state = retracted
		b.facts.noteRetracted()
		f.template.facts.noteRetracted()
		f.template.facts.indexes.Remove(f)
	}
}

// Former returns a retracted copy of f, for whoever must still see it as it is
// now after a [Base.Modify].
func (f *Fact) Former() *Fact {
	former := newFact(f.Values())
	former.template = f.template
	former.index = f.index
	former.state = retracted
	former.entity.Init(value.KindFactAddress, f.entity.Stamp, (*owner)(former))
	former.entity.Stamp = f.entity.Stamp
	former.entity.Certainty = f.Certainty()
	if ledger := f.template.base.Ledger; ledger != nil {
		ledger.Supersede(f, former)
	}
	return former
}

// StartAt makes the next index at least first.
func (b *Base) StartAt(first int64) { b.next = max(b.next, first) }
