package index

import (
	"slices"

	"fuzzyclips/internal/syntax"
	"fuzzyclips/reader"
)

// This file compares patterns and facts by the constants that are written in them.

// Rejects reports whether the pattern asks for another constant in some place
// than a fact or a modify puts there.
func (p *Pattern) Rejects(slots []syntax.SlotValue) bool {
	return slices.ContainsFunc(slots, func(given syntax.SlotValue) bool {
		wanted := p.Slot(given.Name)
		if wanted == nil {
			return false
		}
		if wanted.IsFixed() && len(wanted.Fields) == len(given.Values) {
			return differ(leadingConstants(wanted), constantsAmong(given.Values))
		}
		return differ(leadingConstants(wanted), leadingValues(given.Values))
	})
}

// Contradicts reports whether two patterns ask for different constants, or
// different fuzzy terms, in some place.
func (p *Pattern) Contradicts(other *Pattern) bool {
	return slices.ContainsFunc(p.Slots, func(own syntax.SlotPattern) bool {
		theirs := other.Slot(own.Name)
		if theirs == nil {
			return false
		}
		if a, b := setOf(&own), setOf(theirs); a != nil && b != nil {
			return differ(leadingValues(a.Items), leadingValues(b.Items))
		}
		return differ(leadingConstants(&own), leadingConstants(theirs))
	})
}

func setOf(slot *syntax.SlotPattern) *syntax.Set {
	if len(slot.Fields) != 1 {
		return nil
	}
	return slot.Fields[0].Set
}

// leadingConstants returns the constant, or nil, that each field must be, as far as their places are sure.
func leadingConstants(slot *syntax.SlotPattern) (constants []*reader.Node) {
	for i := 0; i < len(slot.Fields) && !slot.Fields[i].Multi; i++ {
		constants = append(constants, slot.Fields[i].Constant())
	}
	return constants
}

// leadingValues returns the constants before the first computed value, which may be any number of fields.
func leadingValues(values []reader.Node) (constants []*reader.Node) {
	for i := 0; i < len(values) && values[i].IsConstant(); i++ {
		constants = append(constants, &values[i])
	}
	return constants
}

// constantsAmong returns the values, with nil for each that is computed.
func constantsAmong(values []reader.Node) []*reader.Node {
	constants := make([]*reader.Node, len(values))
	for i := range values {
		if values[i].IsConstant() {
			constants[i] = &values[i]
		}
	}
	return constants
}

// differ counts a string and a symbol of one spelling as the same, since that is more often a slip.
func differ(a, b []*reader.Node) bool {
	for i := range min(len(a), len(b)) {
		if a[i] != nil && b[i] != nil && a[i].Text != b[i].Text {
			return true
		}
	}
	return false
}
