package facts

import (
	"strconv"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// A Fact is a statement in the fact base. Only [Base.Modify] changes its
// values, and it can still be read after it has been retracted.
type Fact struct {
	entity   rete.Entity
	template *Template
	index    int64
	// hash is 0 unless the fact is in the base's duplicate index.
	hash  uint32
	state state
}

type state uint8

const (
	pending state = iota // made, but not yet in the base
	asserted
	retracted
)

// withRoom is a fact and an array for its values.
type withRoom[Array any] struct {
	fact Fact
	room Array
}

// newFact returns a fact with a copy of values. If they are few, as they mostly
// are, one allocation holds both and one fetch from memory brings both.
func newFact(values []value.Value) *Fact {
	switch len(values) {
	case 1:
		both := new(withRoom[[1]value.Value])
		return both.fact.fill(both.room[:], values)
	case 2:
		both := new(withRoom[[2]value.Value])
		return both.fact.fill(both.room[:], values)
	case 3:
		both := new(withRoom[[3]value.Value])
		return both.fact.fill(both.room[:], values)
	case 4:
		both := new(withRoom[[4]value.Value])
		return both.fact.fill(both.room[:], values)
	case 5:
		both := new(withRoom[[5]value.Value])
		return both.fact.fill(both.room[:], values)
	}
	return new(Fact).fill(make([]value.Value, len(values)), values)
}

func (f *Fact) fill(room, values []value.Value) *Fact {
	copy(room, values)
	f.entity.SetFields(room)
	return f
}

// Of returns the fact that a fact address refers to, and nil for any other value.
func Of(address value.Value) *Fact {
	if address.Kind() != value.KindFactAddress {
		return nil
	}
	o, _ := address.Object().(*owner)
	return (*Fact)(o)
}

// Index returns the number by which the fact is listed, as in f-3.
func (f *Fact) Index() int64 { return f.index }

// Label returns f- and the index.
func (f *Fact) Label() string { return "f-" + strconv.FormatInt(f.index, 10) }

// Template returns the fact's template.
func (f *Fact) Template() *Template { return f.template }

// Certainty returns the fact's certainty factor.
func (f *Fact) Certainty() float64 {
	if ledger := f.template.base.Ledger; ledger != nil {
		ledger.Update(f)
	}
	return f.entity.Certainty
}

// Retracted reports whether the fact has left the base.
func (f *Fact) Retracted() bool { return f.state != asserted }

// Address returns the value by which programs refer to the fact.
func (f *Fact) Address() value.Value { return f.entity.Address() }

// Values returns the fields of an ordered fact, or the value of each slot of
// any other. The caller must not change them.
func (f *Fact) Values() []value.Value { return f.entity.Fields() }

// Slot returns the value of the slot with index i in the template. The fields
// of an ordered fact make up its one slot.
func (f *Fact) Slot(i int) value.Value {
	if f.template.Ordered {
		return f.entity.FieldsValue()
	}
	return f.Values()[i]
}

// Fuzzy returns the value of a fact of a fuzzy template, and nil for any other.
func (f *Fact) Fuzzy() *fuzzy.Value {
	if f.template.Variable == nil {
		return nil
	}
	return f.Values()[0].Fuzzy()
}

// Entity returns the fact as the match network sees it.
func (f *Fact) Entity() *rete.Entity { return &f.entity }

// An owner is a fact in its role as a [rete.Owner].
type owner Fact

func (o *owner) String() string { return "<Fact-" + strconv.FormatInt(o.index, 10) + ">" }

func (o *owner) Label() string { return (*Fact)(o).Label() }

func (o *owner) Withdraw() error { return o.template.base.Retract((*Fact)(o)) }
