package clp

import (
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

// A Constraint says what a slot may hold.
type Constraint struct {
	// Kinds lists the types that a field may have.
	Kinds []Kind
	// Allowed holds what the allowed-... attributes list.
	Allowed []Value
	// Min and Max bound a number, unless they are void.
	Min, Max Value
	// MinCount and MaxCount bound the fields of a multislot. MaxCount is
	// [NoLimit] if there is no such bound.
	MinCount, MaxCount int
}

// Constraint returns what a slot of a template may hold.
func (e *Environment) Constraint(template, slot string) (Constraint, error) {
	t, err := e.facts.Templates.Require(template)
	if err != nil {
		return Constraint{}, err
	}
	i, err := factlang.SlotNamed(t, slot)
	if err != nil {
		return Constraint{}, err
	}
	c := &t.Slots[i].Constraint
	described := Constraint{Min: Value{v: c.Min}, Max: Value{v: c.Max}, MinCount: c.MinCount, MaxCount: c.MaxCount}
	if c.MaxCount == constraint.Unlimited {
		described.MaxCount = NoLimit
	}
	for _, kind := range [...]Kind{
		KindInteger, KindFloat, KindSymbol, KindString, KindInstanceName, KindFactAddress, KindInstanceAddress,
		KindExternalAddress, KindFuzzy,
	} {
		if c.Types&value.Kind(kind).Types() != 0 {
			described.Kinds = append(described.Kinds, kind)
		}
	}
	for _, v := range c.Allowed {
		described.Allowed = append(described.Allowed, Value{v: v})
	}
	return described, nil
}
