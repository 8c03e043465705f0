package clp

import (
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Statement describes a fact for [Environment.Assert] or [Environment.Infer].
type Statement struct {
	template string
	// A statement has fields or, if it is slotted, slots.
	fields    []Value
	slots     Slots
	slotted   bool
	certainty float64
	// err is set if it could not be made.
	err error
}

// WithCertainty returns the statement with a certainty factor other than 1.
func (s Statement) WithCertainty(factor float64) Statement {
	s.certainty = factor
	return s
}

// Ordered states a fact such as (point 1 2), which has no deftemplate. With a
// fuzzy template it takes one fuzzy value, or a number to stand for a crisp one.
func Ordered(relation string, fields ...Value) Statement {
	return Statement{template: relation, fields: fields, certainty: certainty.Certain}
}

// Input states that a template, which is usually fuzzy, has the number x.
func Input[N int | int64 | float64](template string, x N) Statement {
	if f, isFloat := any(x).(float64); isFloat {
		return Ordered(template, Float(f))
	}
	return Ordered(template, Int(int64(x)))
}

// Slotted states a fact of a deftemplate. Slots that are left out get their
// defaults. A number in a fuzzy slot stands for a crisp value.
func Slotted(template string, slots Slots) Statement {
	return Statement{template: template, slots: slots, slotted: true, certainty: certainty.Certain}
}

// check returns what is wrong with the statement in any environment.
func (s *Statement) check() error {
	switch {
	case s.err != nil:
		return s.err
	case s.template == "":
		return hostError("the statement is empty")
	}
	_, err := factlang.Factor(value.Float(s.certainty))
	return err
}

// templateOf returns the template of a statement in the current module. It
// defines that of an ordered fact if need be.
func (e *Environment) templateOf(s *Statement) (*facts.Template, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	if s.slotted {
		return e.facts.Templates.Require(s.template)
	}
	if t := e.facts.Templates.Find(s.template); t != nil {
		return t, nil
	}
	return e.facts.TemplateNamed(s.template, reader.Pos{})
}

// valuesOf returns the values of the fact that s states, in room if they fit.
func (e *Environment) valuesOf(s *Statement, t *facts.Template, room []value.Value) ([]value.Value, error) {
	if s.slotted {
		return e.fill(t, append(room, make([]value.Value, len(t.Slots))...), s.slots)
	}
	values := room
	for _, field := range s.fields {
		v, err := e.accept(field)
		if err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	switch {
	case t.Variable != nil && len(values) == 1:
		v, err := e.slotValue(t, &t.Slots[0], values[0])
		if err != nil {
			return nil, err
		}
		values[0] = v
	case t.Variable != nil:
		return nil, hostError("a fact of the fuzzy template %s has one value, not %d", t.Name, len(values))
	case !t.Ordered:
		return nil, hostError("%s has a deftemplate, so its facts have slots", t.Name).Choices("", "slots", t.SlotNames())
	}
	return e.facts.Fit(t, values)
}
