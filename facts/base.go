package facts

import (
	"iter"

	"fuzzyclips/certainty"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// A Change is something that happens to a fact.
type Change uint8

// The changes.
const (
	Asserted  Change = iota
	Retracted        // also when a fuzzy fact gives way to a merged one
	Raised           // it was asserted again, with a higher certainty
)

// A Listener hears what happens in a base.
type Listener interface {
	// Trace is told of each change to a fact whose template is watched.
	Trace(Change, *Fact)
	// Record is told of each assertion that takes effect or repeats a crisp
	// fact: the fact that now stands for it, the one it met, if any, and the
	// certainty of the assertion alone.
	Record(result, met *Fact, factor float64)
}

// A Base holds the facts of an environment and feeds them to the network.
type Base struct {
	// Duplication lets a crisp fact be asserted although it exists.
	Duplication bool
	// Ledger is nil under the default model of certainty.
	Ledger Ledger
	// Trace and Record, if set, are the listener of a base that [NewBase] made.
	//
	// Deprecated: Pass a [Listener] to [NewBaseFor].
	Trace  func(Change, *Fact)
	Record func(result, met *Fact, factor float64)

	listener   Listener
	network    *rete.Network
	maxFacts   *int
	facts      list
	duplicates duplicateIndex
	// unhashed is set if some facts may be missing from duplicates.
	unhashed  bool
	templates map[*rete.Tree]*Template
	next      int64
	// serial spreads the hashes of templates and addresses.
	serial uint64
}

// NewBaseFor returns an empty base that tells listener what happens. It refuses
// facts beyond *maxFacts, unless that is 0.
func NewBaseFor(listener Listener, network *rete.Network, maxFacts *int) *Base {
	b := &Base{listener: listener, network: network, maxFacts: maxFacts, templates: make(map[*rete.Tree]*Template)}
	network.OnNewRule(b.replay)
	return b
}

// Len returns the number of facts.
func (b *Base) Len() int { return b.facts.len() }

// All yields the facts, oldest first. Facts may be asserted and retracted
// meanwhile. New ones are yielded too, unless the fact in hand and all after it
// had been retracted first.
func (b *Base) All() iter.Seq[*Fact] { return b.facts.all }

// From is [Base.All] without the facts before an index.
func (b *Base) From(index int64) iter.Seq[*Fact] {
	return func(yield func(*Fact) bool) {
		start, _ := b.facts.search(index)
		b.facts.walk(start, yield)
	}
}

// Find returns the fact with that index, or nil.
func (b *Base) Find(index int64) *Fact { return b.facts.find(index) }

// Assert adds a fact with a copy of values: the fields of an ordered fact,
// or else one value of the right kind for each slot.
//
// If a crisp fact exists already, it keeps the higher certainty and is
// returned with added false. A fact with fuzzy values replaces the one with
// the same crisp slots, and holds the union of the two. The fact is nil if
// the firing rule has retracted its own logical support.
//
// With an error from a rule's test, the fact has been added nonetheless.
func (b *Base) Assert(t *Template, values []value.Value, factor float64) (f *Fact, added bool, err error) {
	return b.Conclude(t, values, value.Whole, factor)
}

// Conclude is [Base.Assert] for a rule, which weakens the fuzzy values.
func (b *Base) Conclude(
	t *Template, values []value.Value, w value.Weakening, factor float64,
) (f *Fact, added bool, err error) {
	if err := b.network.CheckIdle("FACTMNGR2", "a fact cannot be asserted"); err != nil {
		return nil, false, err
	}
	b.admit(t)
	twin, hash := b.findTwin(t, values)
	switch {
	case twin != nil && !t.hasFuzzy:
		return twin, false, b.repeat(twin, factor)
	case !b.network.CanSupport():
		return nil, false, nil
	case twin == nil && *b.maxFacts > 0 && b.Len() >= *b.maxFacts:
		return nil, false, diag.Limit("there would be more than the limit of %d facts", *b.maxFacts)
	}
	f = b.pending(t, values, hash, factor)
	if t.hasFuzzy {
		f.gather(twin, w)
	}
	if twin == nil {
		b.network.Support(&f.entity)
	} else {
		err = b.absorb(f, twin)
	}
	if f.state == retracted {
		// The retraction of the twin has taken away the support of both.
		return nil, false, err
	}
	return f, true, diag.Chain(err, b.add(f, twin, factor))
}

// admit prepares a template for its first fact.
func (b *Base) admit(t *Template) {
	if t.base == nil {
		t.base = b
		t.seed = b.nextSerial()
		b.templates[&t.tree] = t
	}
}

// pending returns a fact that is not yet in the base.
func (b *Base) pending(t *Template, values []value.Value, hash uint32, factor float64) *Fact {
	f := newFact(values)
	f.template, f.hash = t, hash
	f.entity.Init(value.KindFactAddress, b.nextSerial(), (*owner)(f))
	f.entity.Certainty = factor
	return f
}

// findTwin returns the fact that a new one would meet, if any, and its hash.
func (b *Base) findTwin(t *Template, values []value.Value) (*Fact, uint32) {
	if t.Variable != nil {
		return t.facts.newest(), 0
	}
	if b.Duplication && !t.hasFuzzy {
		// Duplicates would all crowd into one place of the table.
		b.unhashed = true
		return nil, 0
	}
	if b.unhashed && !b.Duplication {
		b.unhashed = false
		for f := range b.All() {
			if f.hash == 0 {
				f.hash = hashOf(f.template, f.Values())
				b.duplicates.add(f)
			}
		}
	}
	hash := hashOf(t, values)
	return b.duplicates.find(t, values, hash), hash
}

func (b *Base) nextSerial() uint64 {
	b.serial++
	return b.serial
}

func (b *Base) repeat(f *Fact, factor float64) error {
	b.network.SupportAgain(&f.entity)
	if b.Ledger != nil {
		b.Ledger.Enter(f, f, factor)
		b.listener.Record(f, f, factor)
		return b.Ledger.Spread()
	}
	if merged := certainty.Merge(f.entity.Certainty, factor); merged != f.entity.Certainty {
		f.entity.Certainty = merged
		b.trace(Raised, f)
	}
	b.listener.Record(f, f, factor)
	return nil
}

// absorb gives the pending fact f the certainty and support of twin, and retracts that.
func (b *Base) absorb(f, twin *Fact) error {
	f.entity.Certainty = certainty.Merge(twin.entity.Certainty, f.entity.Certainty)
	b.network.SupportMerged(&f.entity, &twin.entity)
	return b.Retract(twin)
}

func (b *Base) add(f, met *Fact, factor float64) error {
	f.index = b.next
	f.state = asserted
	f.entity.Stamp = b.network.NextStamp()
	b.next++
	if f.hash != 0 {
		b.duplicates.add(f)
	}
	b.facts.add(f)
	f.template.facts.add(f)
	return b.announce(f, met, factor)
}

// announce tells the ledger, the listener and the network of a new fact.
func (b *Base) announce(f, met *Fact, factor float64) error {
	if b.Ledger != nil {
		b.Ledger.Enter(f, met, factor)
	}
	b.trace(Asserted, f)
	b.listener.Record(f, met, factor)
	err := b.network.Assert(&f.template.tree, &f.entity, f.Values())
	if b.Ledger != nil {
		return diag.Chain(err, b.Ledger.Spread())
	}
	return err
}

// Retract removes a fact, and what depends on it logically. It ignores a fact
// that has been retracted.
func (b *Base) Retract(f *Fact) error {
	if err := b.network.CheckIdle("FACTMNGR1", "a fact cannot be retracted"); err != nil {
		return err
	}
	if f.state != asserted {
		f.state = retracted
		return nil
	}
	b.trace(Retracted, f)
	f.state = retracted
	if f.hash != 0 {
		b.duplicates.remove(f)
	}
	b.facts.noteRetracted()
	f.template.facts.noteRetracted()
	f.template.facts.indexes.Remove(f)
	return b.network.Retract(&f.entity)
}

// RetractAll removes every fact, oldest first.
func (b *Base) RetractAll() error {
	var err error
	for f := range b.All() {
		err = diag.Chain(err, b.Retract(f))
	}
	return err
}

// Reset removes every fact, and numbers the next one 0.
func (b *Base) Reset() error {
	err := b.RetractAll()
	if b.Len() == 0 {
		b.next = 0
	}
	return err
}

// Forget drops what the base knows of a template that has been deleted.
func (b *Base) Forget(t *Template) { delete(b.templates, &t.tree) }

func (b *Base) trace(change Change, f *Fact) {
	if f.template.Watched {
		b.listener.Trace(change, f)
	}
}

// replay shows a new rule the facts of the templates that it has new patterns for.
func (b *Base) replay(trees []*rete.Tree) {
	b.network.ReplayAll(trees, func(tree *rete.Tree) []rete.Numbered {
		t := b.templates[tree]
		if t == nil {
			return nil
		}
		all := make([]rete.Numbered, 0, t.facts.len())
		for f := range t.facts.all {
			all = append(all, rete.Numbered{Number: f.index, Entity: &f.entity})
		}
		return all
	})
}
