package factfile

import (
	"fuzzyclips/facts"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stored/envelope"
	"fuzzyclips/internal/stored/payload"
	"fuzzyclips/internal/value"
)

// imageVersion is that of the payload, which in the terms of package payload is:
//
//	a count of templates, each with
//	    its name, its shape as a count, a count of slots, and their names
//	a count of facts, oldest first, each with
//	    the index of its template, its certainty as a float, and a value for each slot
//
// The address of each fact is declared once its values have been written.
const imageVersion = 1

// A shape is a kind of template. The values are part of the format.
type shape int

const (
	ordered shape = iota
	slotted
	fuzzyVariable

	shapeCount
)

func shapeOf(t *facts.Template) shape {
	switch {
	case t.Ordered:
		return ordered
	case t.Variable != nil:
		return fuzzyVariable
	}
	return slotted
}

func (s shape) String() string {
	return [...]string{ordered: "ordered facts", slotted: "facts with slots", fuzzyVariable: "fuzzy facts"}[s]
}

func (f commands) saveImage(c eval.Call) (value.Value, error) {
	chosen, err := f.choose(c)
	if err != nil {
		return c.Complain(err)
	}
	var lost losses
	e := &payload.Encoder{Replace: lost.address}
	indexes := encodeTemplates(e, chosen)
	e.Count(len(chosen))
	for _, fact := range chosen {
		if err := c.Poll(); err != nil {
			return eval.Fail(err)
		}
		lost.begin(fact)
		e.Count(indexes[fact.Template()])
		e.Float(fact.Certainty())
		for i := range fact.Template().Slots {
			e.Value(fact.Slot(i))
		}
		e.Declare(fact.Address())
	}
	if err := c.Disk.Save(c.Args[0].Text(), envelope.Seal(envelope.Facts, imageVersion, e.Bytes())); err != nil {
		return c.Complain(c.AtArg(0, err))
	}
	lost.warn(c, "an address is kept only if it is that of a fact in the same file")
	return value.Int(len(chosen)), nil
}

// encodeTemplates writes the templates that the facts have, and returns their indexes.
func encodeTemplates(e *payload.Encoder, chosen []*facts.Fact) map[*facts.Template]int {
	var templates []*facts.Template
	indexes := make(map[*facts.Template]int)
	for _, fact := range chosen {
		if _, listed := indexes[fact.Template()]; !listed {
			indexes[fact.Template()] = len(templates)
			templates = append(templates, fact.Template())
		}
	}
	e.Count(len(templates))
	for _, t := range templates {
		e.Name(t.Name)
		e.Count(int(shapeOf(t)))
		e.Count(len(t.Slots))
		for i := range t.Slots {
			e.Name(t.Slots[i].Name)
		}
	}
	return indexes
}

// address returns what an image holds for an address that leads out of it.
func (l *losses) address(v value.Value) value.Value {
	instead, ok := instanceName(v)
	if !ok {
		instead = payload.Dummy(v.Kind())
	}
	if instead.Equal(v) {
		return v
	}
	return l.replaced(v, instead)
}
