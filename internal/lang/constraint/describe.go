package constraint

import "fuzzyclips/internal/value"

// This file describes a constraint in the values that programs ask for with
// deftemplate-slot-range, slot-range and their kin.

// describedKinds is the order in which CLIPS lists types.
var describedKinds = [...]value.Kind{
	value.KindFloat, value.KindInteger, value.KindSymbol, value.KindString,
	value.KindExternalAddress, value.KindFactAddress, value.KindInstanceAddress, value.KindInstanceName,
}

// DescribeTypes returns the names of the allowed types.
func (c *Constraint) DescribeTypes() value.Value {
	var names []value.Value
	for _, kind := range describedKinds {
		if c.Types&kind.Types() != 0 {
			names = append(names, value.Symbol(kind.String()))
		}
	}
	if c.Types == value.FuzzyValues {
		names = append(names, value.Symbol(value.KindFuzzy.String()))
	}
	return value.Multifield(names)
}

// DescribeRange returns the least and greatest number, or FALSE if no numbers
// are allowed.
func (c *Constraint) DescribeRange() value.Value {
	if c.Types&value.Numbers == 0 {
		return value.False
	}
	return interval(c.Min, c.Max)
}

// DescribeCardinality returns the least and greatest length of a multislot,
// and an empty multifield for any other slot.
func (c *Constraint) DescribeCardinality(multi bool) value.Value {
	switch {
	case !multi:
		return value.Empty
	case c.MaxCount == Unlimited:
		return interval(value.Int(c.MinCount), value.Value{})
	}
	return interval(value.Int(c.MinCount), value.Int(c.MaxCount))
}

// DescribeAllowed returns the values that were listed, or FALSE if none were.
func (c *Constraint) DescribeAllowed() value.Value {
	if len(c.Allowed) == 0 {
		return value.False
	}
	return value.Multifield(c.Allowed)
}

// interval returns two bounds, of which a zero Value is infinite.
func interval(low, high value.Value) value.Value {
	if low.IsZero() {
		low = value.Symbol("-oo")
	}
	if high.IsZero() {
		high = value.Symbol("+oo")
	}
	return value.Multifield([]value.Value{low, high})
}

// DescribeKind returns static or dynamic, or FALSE if there is no default.
func (d *Default) DescribeKind() value.Value {
	switch {
	case d.Required:
		return value.False
	case d.Dynamic != nil:
		return value.Symbol("dynamic")
	}
	return value.Symbol("static")
}
