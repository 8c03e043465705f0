package clp

import (
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Statement describes a fact for [Environment.Assert].
type Statement struct {
	resolve   resolver
	certainty float64
}

// A resolver returns the template of a statement, and values that fit it.
type resolver func(*Environment) (*facts.Template, []value.Value, error)

// WithCertainty returns the statement with a certainty factor other than 1.
func (s Statement) WithCertainty(factor float64) Statement {
	s.certainty = factor
	return s
}

func statement(resolve resolver) Statement { return Statement{resolve, certainty.Certain} }

// Ordered states a fact such as (point 1 2), which has no deftemplate. With a
// fuzzy template, it takes one fuzzy value, or a number to stand for a crisp one.
func Ordered(relation string, fields ...Value) Statement {
	return statement(func(e *Environment) (*facts.Template, []value.Value, error) {
		t := e.facts.Templates.Find(relation)
		if t == nil {
			var err error
			if t, err = e.facts.TemplateOf(&reader.Node{Kind: reader.List, Items: []reader.Node{{Kind: reader.Symbol, Text: relation}}}); err != nil {
				return nil, nil, err
			}
		}
		values, err := e.acceptAll(fields)
		switch {
		case err != nil:
		case t.Variable != nil && len(values) == 1:
			values, err = e.fill(t, values, nil)
		case t.Variable != nil:
			err = hostError("a fact of the fuzzy template %s has one value, not %d", relation, len(values))
		case t.Ordered:
			values, err = e.facts.Fit(t, values)
		default:
			err = hostError("%s has a deftemplate, so its facts have slots", relation).Choices("", "slots", t.SlotNames())
		}
		return t, values, err
	})
}

// Slotted states a fact of a deftemplate. Slots that are left out get their
// defaults. A number in a fuzzy slot stands for a crisp value.
func Slotted(template string, slots Slots) Statement {
	return statement(func(e *Environment) (*facts.Template, []value.Value, error) {
		t, err := e.facts.Templates.Require(template)
		if err != nil {
			return nil, nil, err
		}
		values, err := e.fill(t, make([]value.Value, len(t.Slots)), slots)
		return t, values, err
	})
}
