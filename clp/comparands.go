package clp

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

// Comparands returns the constants that the program compares an input with, each
// once, so that a host can offer them as choices. The input is named as by
// [Environment.Inputs]. Where a pattern asks for an ordered fact of several
// constants, or of none, the comparand is a multifield of them.
func (e *Environment) Comparands(input string) ([]Value, error) {
	t, slot, err := e.inputPlace(input)
	if err != nil || t.Variable != nil {
		return nil, err
	}
	field := index.Field{Template: t}
	if slot != "" {
		field.Index, err = factlang.SlotNamed(t, slot)
		if err != nil {
			return nil, err
		}
	}
	var found []value.Value
	if t.Ordered {
		found = e.wholeFacts(t)
	}
	if found == nil {
		expected := e.index().Expectation(field)
		for _, constant := range slices.Concat(expected.Constants, expected.Thresholds) {
			found = append(found, constant.Value)
		}
	}
	var comparands []Value
	for _, v := range e.wrapAll(found) {
		if !slices.ContainsFunc(comparands, v.Equal) {
			comparands = append(comparands, v)
		}
	}
	return comparands, nil
}

// wholeFacts returns the fields of the patterns that have only constants, unless each has just one.
func (e *Environment) wholeFacts(t *facts.Template) []value.Value {
	var found []value.Value
	allSingle := true
	for _, pattern := range e.index().Relation(t).Patterns {
		written := pattern.Slots[0].Fields
		var fields []value.Value
		for i := range written {
			if constant := written[i].Constant(); constant != nil {
				fields = append(fields, e.m.Symbols.Constant(constant))
			}
		}
		switch {
		case len(fields) < len(written):
		case len(fields) == 1:
			found = append(found, fields[0])
		default:
			found = append(found, value.Multifield(fields))
			allSingle = false
		}
	}
	if allSingle {
		return nil
	}
	return found
}
