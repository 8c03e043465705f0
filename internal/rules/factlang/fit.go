package factlang

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// crispFields are the types that any slot of a template can hold as they are.
const crispFields = value.Fields &^ value.FuzzyValues

// plainTypes returns the types that [Language.Fit] leaves alone anywhere in a fact of t.
func plainTypes(t *facts.Template) value.Types {
	switch {
	case t.Ordered:
		return value.Fields
	case slices.ContainsFunc(t.Slots, func(s facts.Slot) bool { return s.Multi || s.Fuzzy != nil }):
		return 0
	}
	return crispFields
}

// Fit turns computed values into those of a fact, in place where it can. They
// are the fields of an ordered fact, or else one value for each slot.
func (l *Language) Fit(t *facts.Template, values []value.Value) ([]value.Value, error) {
	for i, v := range values {
		switch {
		case !t.Ordered:
			if slot := &t.Slots[i]; !v.Is(crispFields) || slot.Multi || slot.Fuzzy != nil {
				var err error
				values[i], err = fitSlot(t, slot, v)
				if err != nil {
					return nil, err
				}
			}
		case !v.Is(value.Fields):
			count := value.CountFields(values)
			if err := l.m.Limits.CheckFields(count); err != nil {
				return nil, err
			}
			return value.AppendFields(make([]value.Value, 0, count), values...), nil
		}
	}
	return values, nil
}

func fitSlot(t *facts.Template, slot *facts.Slot, v value.Value) (value.Value, error) {
	switch {
	case slot.Fuzzy != nil:
		if v.Variable() != slot.Fuzzy.Variable {
			return v, wrongSet(t, slot, v)
		}
		return v, nil
	case slot.Multi:
		v = value.Flatten([]value.Value{v})
		if !slices.ContainsFunc(v.Items(), isFuzzy) {
			return v, nil
		}
	case v.IsMultifield():
		return v, diag.New("TMPLTFUN2", "%s holds one value, but got %s", Place(t, slot), v.Describe()).
			WithHint("take a field with nth$, or declare it as a multislot")
	case v.IsVoid():
		return value.Nil, nil
	case !isFuzzy(v):
		return v, nil
	}
	return v, diag.New("FUZZYSLOT1", "%s is crisp, and cannot hold a fuzzy value", Place(t, slot)).
		WithHint("declare it with (type FUZZY-VALUE TEMPLATE)")
}

func isFuzzy(v value.Value) bool { return v.Is(value.FuzzyValues) }

func wrongSet(t *facts.Template, slot *facts.Slot, v value.Value) error {
	name := slot.Fuzzy.Name
	place := Place(t, slot)
	if t.Variable != nil {
		place = "a fact of " + name
	}
	got := v.Describe()
	if set := v.Fuzzy(); set != nil {
		got = "one of " + set.Variable.Name
	}
	d := diag.New("FUZZYSLOT1", "%s needs a fuzzy value of %s, but got %s", place, name, got)
	if v.IsNumber() {
		return d.WithHint("a measurement ?x is asserted with (fuzzify %s ?x), "+
			"or written as the points (?x 0) (?x 1) (?x 0)", name)
	}
	if v.Is(value.Symbols) && t.Variable == nil {
		return d.WithHint("%s", fuzzySlotHint(slot, v.Text()))
	}
	return d.WithHint("make one with (create-fuzzy-value %s ...)", name)
}

// misfit takes an error of [Language.Fit]. As in FuzzyCLIPS, a fuzzy fact that
// cannot be made is reported and the actions go on; a crisp one stops them.
func (l *Language) misfit(t *facts.Template, err error) error {
	if t.HasFuzzy() && !diag.IsAbort(err) {
		return l.m.Recover(err)
	}
	return err
}
