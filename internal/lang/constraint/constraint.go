// Package constraint owns what a slot may hold: the type, allowed-..., range,
// cardinality and default attributes that templates and classes share.
package constraint

import (
	"fmt"
	"math"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// Unlimited is the MaxCount of a multislot without an upper bound.
const Unlimited = math.MaxInt32

// A Constraint describes the fields that a slot or variable may hold.
type Constraint struct {
	Types value.Types
	// A field of one of the Restricted types must be among the Allowed.
	Restricted value.Types
	Allowed    []value.Value
	// Min and Max bound a number, unless they are zero Values.
	Min, Max value.Value
	// MinCount and MaxCount bound the length of a multifield.
	MinCount, MaxCount int
	// An instance must belong to one of the Classes, if there are any.
	Classes []string

	// byHash is Allowed in an order that can be searched, or nil if that is short.
	byHash  []value.Value
	classes Classes
}

// Classes is what allowed-classes is checked with.
type Classes interface {
	// InClass reports whether an instance belongs to one of the classes.
	InClass(instance value.Value, classes []string) bool
}

// Any returns the constraint that allows everything.
func Any() Constraint { return OfTypes(value.Fields) }

// OfTypes returns the constraint that allows every field of the given types.
func OfTypes(types value.Types) Constraint {
	return Constraint{Types: types & value.Fields, MaxCount: Unlimited}
}

// Only returns the constraint that allows just the field v.
func Only(v value.Value) Constraint {
	c := OfTypes(v.Kind().Types())
	c.Restricted, c.Allowed = c.Types, []value.Value{v}
	return c
}

// Check returns an error if v, a field or a multifield, breaks the
// constraint. The place is a phrase such as "slot age of person".
func (c *Constraint) Check(v value.Value, place string) error {
	if !v.IsMultifield() {
		return c.checkField(v, place)
	}
	if err := c.CheckCount(v.Len(), v.Len(), place); err != nil {
		return err
	}
	for _, field := range v.Items() {
		if err := c.checkField(field, place); err != nil {
			return err
		}
	}
	return nil
}

// CheckCount returns an error if no length from least to most is allowed.
func (c *Constraint) CheckCount(least, most int, place string) error {
	switch {
	case most < c.MinCount:
		return violation("%s needs at least %s, but gets %d", place, diag.Count(c.MinCount, "value"), most)
	case least > c.MaxCount:
		return violation("%s takes at most %s, but gets %d", place, diag.Count(c.MaxCount, "value"), least)
	}
	return nil
}

func violation(format string, args ...any) *diag.Diagnostic {
	return diag.New("CSTRNCHK1", format, args...)
}

// admits reports whether the field v satisfies the constraint, provided that it is listed.
func (c *Constraint) admits(v value.Value) bool {
	return v.Is(c.Types) && c.inRange(v) && c.isOfClass(v)
}

func (c *Constraint) checkField(v value.Value, place string) error {
	switch {
	case !v.Is(c.Types):
		return violation("%s holds %s, not %s", place, c.Types, v.Describe())
	case !c.isListed(v):
		allowed := make([]string, len(c.Allowed))
		for i, a := range c.Allowed {
			allowed[i] = a.String()
		}
		return violation("%s does not allow %s", place, v.Describe()).Choices(v.String(), "allowed values", allowed)
	case !c.inRange(v):
		return violation("%s is outside the range of %s, which is %s", v, place, c.rangeText())
	case !c.isOfClass(v):
		return violation("%s holds an instance of %s, not %s", place, diag.List(c.Classes), v.Describe())
	}
	return nil
}

func (c *Constraint) inRange(v value.Value) bool {
	return !v.IsNumber() || !below(v, c.Min) && !below(c.Max, v)
}

func (c *Constraint) isOfClass(v value.Value) bool {
	return len(c.Classes) == 0 || !v.Is(value.Instances) || c.classes == nil || c.classes.InClass(v, c.Classes)
}

// below reports whether a and b are both numbers and a is the smaller.
func below(a, b value.Value) bool {
	if a.IsInt() && b.IsInt() {
		return a.Int() < b.Int()
	}
	return a.IsNumber() && b.IsNumber() && a.Float() < b.Float()
}

func (c *Constraint) rangeText() string {
	switch {
	case c.Max.IsZero():
		return fmt.Sprintf("%s or more", c.Min)
	case c.Min.IsZero():
		return fmt.Sprintf("%s or less", c.Max)
	}
	return fmt.Sprintf("%s to %s", c.Min, c.Max)
}

// Derive returns the default that follows from the constraint alone.
func (c *Constraint) Derive(multi bool) value.Value {
	if multi {
		return value.Multifield(slices.Repeat([]value.Value{c.Derive(false)}, c.MinCount))
	}
	for _, fallback := range [...]value.Value{
		value.Nil, value.String(""), value.Int(0), value.Float(0), value.InstanceName("nil"),
	} {
		if !fallback.Is(c.Types) {
			continue
		}
		if i := slices.IndexFunc(c.Allowed, func(v value.Value) bool { return v.Kind() == fallback.Kind() }); i >= 0 {
			return c.Allowed[i]
		}
		if !fallback.Is(c.Restricted) {
			return c.boundOr(fallback)
		}
	}
	switch {
	case c.Types&value.InstanceAddresses != 0:
		return dummyInstance
	case c.Types&value.FactAddresses != 0:
		return dummyFact
	case c.Types&value.ExternalAddresses != 0:
		return dummyPointer
	}
	return value.Nil
}

var (
	dummyInstance = value.Placeholder(value.KindInstanceAddress, "<Dummy Instance>")
	dummyFact     = value.Placeholder(value.KindFactAddress, "<Dummy Fact>")
	dummyPointer  = value.Placeholder(value.KindExternalAddress, "<Pointer-C-(nil)>")
)

// boundOr returns a bound of the range in the type of fallback, if that is a
// number and there is one.
func (c *Constraint) boundOr(fallback value.Value) value.Value {
	for _, bound := range [...]value.Value{c.Min, c.Max} {
		switch {
		case bound.IsZero():
		case fallback.IsInt():
			return value.Int(bound.Int())
		case fallback.IsFloat():
			return value.Float(bound.Float())
		}
	}
	return fallback
}
