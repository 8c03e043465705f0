package clp

import (
	"context"
	"iter"
	"maps"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

// A Fact is a handle to a fact. Its values can be read even after a retract, a
// reset or a clear, and change only by a modify in [Dialect64].
// The zero Fact counts as retracted.
type Fact struct {
	f    *facts.Fact
	home *Environment
}

// Slots maps the names of slots to values.
type Slots map[string]Value

// Retracted reports whether the fact has left its environment.
func (f Fact) Retracted() bool { return f.f == nil || f.f.Retracted() }

// Index returns the number by which the fact is listed, as in f-3.
func (f Fact) Index() int64 { return read(f, (*facts.Fact).Index) }

// Template returns the name of the fact's template, the symbol that it starts with.
func (f Fact) Template() string {
	return read(f, func(f *facts.Fact) string { return f.Template().Name })
}

// Certainty returns the fact's certainty factor.
func (f Fact) Certainty() float64 { return read(f, (*facts.Fact).Certainty) }

// Address returns the value by which programs refer to the fact.
func (f Fact) Address() Value { return f.home.wrap(read(f, (*facts.Fact).Address)) }

// Values returns the fields of an ordered fact, the one value of a fuzzy fact,
// or else the value of each slot in the order of the template.
func (f Fact) Values() []Value { return f.home.wrapAll(read(f, (*facts.Fact).Values)) }

// Slot returns the value of a slot, which is void if there is no such slot.
// A name that looks like a slip for one also gets a warning.
func (f Fact) Slot(name string) Value {
	v := f.slot(name)
	if v.Kind() == KindVoid && f.f != nil {
		f.home.warnOfSlip(f.Template(), name, f.f.Template().SlotNames())
	}
	return v
}

func (f Fact) slot(name string) Value {
	return f.home.wrap(read(f, func(f *facts.Fact) value.Value {
		if i := f.Template().SlotIndex(name); i >= 0 {
			return f.Slot(i)
		}
		return value.Void
	}))
}

// String returns the fact as it is listed, without its certainty.
func (f Fact) String() string { return read(f, (*facts.Fact).String) }

// read returns a property of the fact, which is zero for the zero Fact.
func read[T int64 | float64 | string | value.Value | []value.Value](f Fact, get func(*facts.Fact) T) (property T) {
	if f.f != nil {
		property = get(f.f)
	}
	return property
}

// Facts yields all the facts, oldest first. Those asserted meanwhile are left out.
func (e *Environment) Facts() iter.Seq[Fact] { return e.handles(e.facts.Base.All()) }

// FactsOf is [Environment.Facts] for the facts of one template. If there is no
// such template it yields nothing, with a warning.
func (e *Environment) FactsOf(template string) iter.Seq[Fact] {
	return e.handles(func(yield func(*facts.Fact) bool) {
		if t, err := e.facts.Templates.Require(template); err != nil {
			e.warn(err)
		} else {
			t.Facts()(yield)
		}
	})
}

func (e *Environment) handles(all iter.Seq[*facts.Fact]) iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		for _, f := range slices.Collect(all) {
			if !f.Retracted() && !yield(Fact{f, e}) {
				return
			}
		}
	}
}

// Assert adds a fact and matches it against the rules. If a crisp fact is
// there already, that one is returned; a fuzzy fact is merged with the one that
// it meets. Values are checked against the constraints of their slots.
func (e *Environment) Assert(ctx context.Context, s Statement) (Fact, error) {
	var f *facts.Fact
	err := e.do(ctx, func() error {
		t, err := e.templateOf(&s)
		if err != nil {
			return err
		}
		values, err := e.valuesOf(&s, t, nil)
		if err == nil {
			f, err = e.assert(t, values, s.certainty)
		}
		return err
	})
	return Fact{f, e}, err
}

// assert adds a fact with values that fit its template.
func (e *Environment) assert(t *facts.Template, values []value.Value, factor float64) (*facts.Fact, error) {
	w, factor := e.rules.Firing().Conclude(t, values, factor)
	f, _, err := e.facts.Base.Conclude(t, values, w, factor)
	return f, err
}

// Retract removes a fact. It does nothing if the fact has been retracted.
func (e *Environment) Retract(ctx context.Context, f Fact) error {
	return e.do(ctx, func() error {
		if _, err := e.accept(f.Address()); err != nil || f.Retracted() {
			return err
		}
		return e.facts.Base.Retract(f.f)
	})
}

// Modify retracts a fact, and asserts and returns a copy with other values in
// some slots. As in the language, the copy has a new index and is certain.
// In [Dialect64] it changes the fact itself, and returns that.
func (e *Environment) Modify(ctx context.Context, f Fact, slots Slots) (Fact, error) {
	var modified *facts.Fact
	err := e.do(ctx, func() error {
		address, err := e.accept(f.Address())
		if err == nil {
			_, err = e.facts.LiveFact(address)
		}
		if err != nil {
			return err
		}
		t := f.f.Template()
		values, err := e.fill(t, slices.Clone(f.f.Values()), slots)
		if err != nil {
			return err
		}
		modified, _, err = e.facts.Replace(f.f, values)
		return err
	})
	return Fact{modified, e}, err
}

// fill completes the values of a fact: first from slots, and then, where they
// are still zero, from the defaults.
func (e *Environment) fill(t *facts.Template, values []value.Value, slots Slots) ([]value.Value, error) {
	if t.Ordered {
		return nil, hostError("%s has no deftemplate, so its facts have no slots", t.Name)
	}
	if err := e.place(t, values, slots); err != nil {
		return nil, err
	}
	defer t.Hold()() // A dynamic default could try to delete it.
	for i := range values {
		var err error
		values[i], err = e.slotValue(t, &t.Slots[i], values[i])
		if err != nil {
			return nil, err
		}
	}
	values, err := e.facts.Fit(t, values)
	for i := 0; err == nil && i < len(values); i++ {
		// The place is put into words only if there is something to say about it.
		if _, given := slots[t.Slots[i].Name]; given && t.Slots[i].Constraint.Check(values[i], "") != nil {
			err = t.Slots[i].Constraint.Check(values[i], factlang.Place(t, &t.Slots[i]))
		}
	}
	return values, err
}

// place puts the values of slots where the template has them.
func (e *Environment) place(t *facts.Template, values []value.Value, slots Slots) (err error) {
	placed := 0
	for i := 0; err == nil && i < len(t.Slots); i++ {
		if v, given := slots[t.Slots[i].Name]; given {
			values[i], err = e.accept(v)
			placed++
		}
	}
	if err == nil && placed < len(slots) {
		for _, name := range slices.Sorted(maps.Keys(slots)) {
			if _, err := factlang.SlotNamed(t, name); err != nil {
				return err
			}
		}
	}
	return err
}

func (e *Environment) slotValue(t *facts.Template, slot *facts.Slot, v value.Value) (value.Value, error) {
	switch {
	case v.IsNumber() && slot.Fuzzy != nil:
		return factlang.Measurement(slot.Fuzzy, v.Float(), 0)
	case !v.IsVoid():
		return v, nil
	case slot.Default.Required:
		return v, diag.New("TMPLTRHS1", "%s has no default, and must be given a value", factlang.Place(t, slot))
	}
	return slot.Default.Eval(e.m)
}
