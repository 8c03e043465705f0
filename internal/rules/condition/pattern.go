package condition

import (
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Pattern is a parsed pattern, about facts or anything else.
type Pattern struct {
	// Pos is no place for a pattern that stands for a part of a fuzzy-or.
	Pos    reader.Pos
	Tree   *rete.Tree
	Filter rete.Filter
	// Slots are in the order in which they were written.
	Slots []Slot
	// Address is the type of what ?x <- binds, and Subject the construct that
	// describes it, if just one does.
	Address value.Types
	Subject construct.Construct
	// Uses holds the constructs that the pattern refers to.
	Uses []*construct.Header
}

// A Slot is the part of a pattern that is about one slot.
type Slot struct {
	// Index is the slot's place among the entity's values, or [rete.AllSlots].
	Index int
	Multi bool
	// Place names the slot in messages.
	Place      string
	Pos        reader.Pos
	Constraint *constraint.Constraint
	Fields     []syntax.Field
	// Set is the expression that the one field of a fuzzy slot must overlap, or nil.
	Set *fuzzylang.Expression
}

// factPattern returns a pattern of a template that has no slots yet.
func factPattern(t *facts.Template) *Pattern {
	return &Pattern{Tree: t.Tree(), Address: value.FactAddresses, Subject: t, Uses: []*construct.Header{&t.Header}}
}

func (p *Parser) parseFactPattern(form *reader.Node) (*Pattern, error) {
	t, err := p.Facts.TemplateOf(form)
	if err != nil {
		return nil, err
	}
	pattern := factPattern(t)
	pattern.Pos = form.Pos
	if t.Ordered || t.Variable != nil {
		slot, err := p.parseSlot(t, 0, form)
		if t.Ordered {
			slot.Index = rete.AllSlots
			slot.Place = "this pattern"
		}
		pattern.Slots = []Slot{slot}
		return pattern, err
	}
	nodes := form.Args()
	pattern.Slots = make([]Slot, len(nodes))
	for n := range nodes {
		i, err := factlang.SlotOf(t, &nodes[n], nodes[:n])
		if err == nil {
			pattern.Slots[n], err = p.parseSlot(t, i, &nodes[n])
		}
		if err != nil {
			return nil, err
		}
	}
	return pattern, nil
}

func (p *Parser) parseSlot(t *facts.Template, i int, form *reader.Node) (slot Slot, err error) {
	declared := &t.Slots[i]
	slot = Slot{
		Index: i, Multi: declared.Multi, Constraint: &declared.Constraint,
		Place: factlang.Place(t, declared), Pos: form.Pos,
	}
	if declared.Fuzzy != nil {
		field := syntax.ParseFuzzyField(form)
		slot.Fields = []syntax.Field{field}
		if field.Set != nil {
			slot.Set, err = p.Facts.Sets.Expression(declared.Fuzzy.Variable, *field.Set)
		}
		return slot, err
	}
	slot.Fields, err = p.ParseFields(form)
	switch {
	case err != nil && t.Ordered:
		err = p.Facts.NotOrdered(t, form, err)
	case err != nil || slot.Multi:
	case len(slot.Fields) == 1 && form.Items[1].Kind == reader.MultiWildcard:
		slot.Fields[0].Multi = false
	case len(slot.Fields) > 0 && slot.Fields[0].Multi && form.Items[1].Kind != reader.MultiWildcard:
		err = factlang.SingleField(form.Pos, t, declared)
	case len(slot.Fields) != 1:
		err = diag.Syntax(form.Pos, "%s holds one value, so its pattern has exactly one field", slot.Place)
	}
	return slot, err
}

// ParseFields is [syntax.ParseFields], with the width that the calls in each field give it.
func (p *Parser) ParseFields(form *reader.Node) ([]syntax.Field, error) {
	fields, fault := syntax.ParseFields(form)
	for i := range fields {
		if err := p.settleWidth(&fields[i]); err != nil {
			return nil, err
		}
	}
	return fields, fault
}

// settleWidth decides from its terms whether a field is single or multi.
func (p *Parser) settleWidth(f *syntax.Field) error {
	single := f.Variable != nil && f.Variable.Kind == reader.Variable
	for _, choice := range f.Choices {
		for _, term := range choice {
			types := value.Anything
			switch {
			case term.Node.Kind == reader.MultiVariable:
				types = value.Multifields
			case term.Kind == syntax.Constant || term.Kind == syntax.Variable:
				types = value.Fields
			case term.Kind == syntax.Result:
				if function := p.Machine.Functions.Find(term.Node.Head()); function != nil {
					types = function.Result
				}
			}
			single = single || types&value.Multifields == 0
			f.Multi = f.Multi || types&value.Fields == 0
		}
	}
	if single && f.Multi {
		return diag.At(f.Pos, "PATTERN2", "this constraint mixes what matches one field with what matches many")
	}
	return nil
}
