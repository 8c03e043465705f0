package cell

import (
	"errors"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/app/table/numeral"
)

// Inputs collects the facts of a row. It is used again for the next, so that a
// row of numbers takes no memory.
type Inputs struct {
	Vocabulary *Vocabulary
	// Clamp moves a number that is outside its universe to the limit.
	Clamp bool
	// WantsUnknown is set if the columns that name no template are to be read too.
	WantsUnknown bool

	// The rest describes the last row.
	Statements []clp.Statement
	// Numbers repeats the statements that are just a number, and certain.
	Numbers  []Reading
	Unknown  []Unknown
	Warnings []Warning
	Clamped  bool

	fields  []clp.Value
	slotted map[*heading.Target]*slottedFact
	// warned holds the subjects of the warnings so far.
	warned map[string]bool
}

// A Reading is a number that is all the input of a template.
type Reading struct {
	Target *heading.Target
	X      float64
}

// An Unknown is the cell of a column that names no template.
type Unknown struct {
	Heading string
	Fields  []clp.Value
}

// A Warning is about a cell. Of those with one Subject, only the first is worth showing.
type Warning struct{ Subject, Text string }

// A slottedFact gathers the slots of a template, which make one fact.
type slottedFact struct {
	slots clp.Slots
	// statement is its index among the statements.
	statement int
	certainty float64
}

func (in *Inputs) warnOnce(subject string, text func() string) {
	const mostSubjects = 1000
	if in.warned == nil {
		in.warned = make(map[string]bool)
	}
	if !in.warned[subject] && len(in.warned) < mostSubjects {
		in.warned[subject] = true
		in.Warnings = append(in.Warnings, Warning{subject, text()})
	}
}

// Read takes the cells of the next row, one for each column.
func (in *Inputs) Read(columns []Column, cells []Cell) error {
	in.reset()
	for i := range columns {
		c, cell := &columns[i], &cells[i]
		var err error
		switch {
		case cell.Kind == Empty:
		case !c.IsInput():
			in.addUnknown(c, cell)
		case c.Certainty < 0:
			err = in.add(c, cell, 1)
		default:
			err = in.addUncertain(c, cell, columns[c.Certainty].Heading, cells[c.Certainty])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (in *Inputs) reset() {
	in.Statements = in.Statements[:0]
	in.Numbers = in.Numbers[:0]
	in.fields = in.fields[:0]
	in.Unknown, in.Warnings = nil, nil
	in.Clamped = false
	for _, fact := range in.slotted {
		clear(fact.slots)
	}
}

// addUncertain takes one fact or, as table --all writes them, several.
func (in *Inputs) addUncertain(c *Column, cell *Cell, certaintyHeading string, certainty Cell) error {
	values, certainties := []Cell{*cell}, []Cell{certainty}
	if certainty.HasSeveral() {
		values, certainties = cell.Split(), certainty.Split()
	}
	switch {
	case len(values) != len(certainties):
		return certainty.Fault(certaintyHeading, errors.New("does not have one certainty for each value"))
	case len(values) > 1 && c.Target.Parent != nil:
		return cell.Fault(c.Heading, errors.New("has several values, but the slots of a row make one fact"))
	}
	for i := range values {
		factor, err := certainties[i].Certainty()
		if err != nil {
			return certainties[i].Fault(certaintyHeading, err)
		}
		if err := in.add(c, &values[i], factor); err != nil {
			return err
		}
	}
	return nil
}

func (in *Inputs) add(c *Column, cell *Cell, certainty float64) error {
	t, start := c.Target, len(in.fields)
	var err error
	if hasFields(c, cell) {
		for i, field := range cell.Fields() {
			err = errors.Join(err, in.addField(c.field(i), &field))
		}
	} else {
		err = in.addField(c, cell)
	}
	if err != nil {
		return err
	}
	fields := in.fields[start:]
	if t.Parent != nil {
		in.setSlot(t, fields, certainty)
		return nil
	}
	in.Statements = append(in.Statements, clp.Ordered(t.Name, fields...).WithCertainty(certainty))
	if len(fields) == 1 && fields[0].IsNumber() && certainty == 1 {
		in.Numbers = append(in.Numbers, Reading{t, fields[0].Float()})
	}
	return nil
}

// hasFields reports whether a cell is a list, or has a word for each field.
func hasFields(c *Column, cell *Cell) bool {
	if cell.Kind == List {
		return c.Target.Variable == nil
	}
	return c.Target.HasWords && cell.Kind == Plain && c.words[cell.Text].Kind() == clp.KindVoid
}

func (in *Inputs) addField(c *Column, cell *Cell) (err error) {
	var v clp.Value
	switch {
	case cell.Kind == Empty:
		v = clp.Symbol("nil")
	case c.Target.Variable != nil:
		v, err = in.fuzzyValue(c, cell)
	default:
		v, err = in.crispValue(c, cell)
	}
	if err != nil {
		return cell.Fault(c.Heading, err)
	}
	in.fields = append(in.fields, v)
	return nil
}

// setSlot leaves the fact as certain as the least certain of its slots.
func (in *Inputs) setSlot(t *heading.Target, fields []clp.Value, certainty float64) {
	if in.slotted == nil {
		in.slotted = make(map[*heading.Target]*slottedFact)
	}
	fact := in.slotted[t.Parent]
	if fact == nil {
		fact = &slottedFact{slots: make(clp.Slots)}
		in.slotted[t.Parent] = fact
	}
	if len(fact.slots) == 0 {
		fact.statement, fact.certainty = len(in.Statements), 1
		in.Statements = append(in.Statements, clp.Statement{})
	}
	if len(fields) == 1 && !t.IsMulti {
		fact.slots[t.Slot] = fields[0]
	} else {
		fact.slots[t.Slot] = clp.Multifield(fields...)
	}
	fact.certainty = min(fact.certainty, certainty)
	in.Statements[fact.statement] = clp.Slotted(t.Parent.Name, fact.slots).WithCertainty(fact.certainty)
}

func (in *Inputs) addUnknown(c *Column, cell *Cell) {
	if !in.WantsUnknown || c.Withheld || c.Heading == "" {
		return
	}
	items := []Cell{*cell}
	if cell.Kind == List {
		items = cell.Items
	}
	unknown := Unknown{Heading: c.Heading}
	for _, item := range items {
		v, err := item.Notation.Parse(item.Text)
		switch {
		case item.Kind == List, item.Kind == Object:
			return
		case item.Kind == Empty:
			v = clp.Symbol("nil")
		case item.Kind == Truth:
			v = clp.Bool(item.Text == "true")
		case err == nil && c.Type == heading.Number:
		case err != nil || c.Type == heading.Text || item.Notation.Likeness(item.Text) == numeral.Code:
			v = plainWord(item.Text)
		}
		unknown.Fields = append(unknown.Fields, v)
	}
	in.Unknown = append(in.Unknown, unknown)
}

// LackingSlots names the tested slots that the facts of the row leave empty,
// which is the usual reason for an error in a rule's test.
func (in *Inputs) LackingSlots() (names []string) {
	for template, fact := range in.slotted {
		for _, slot := range template.Slots {
			if _, given := fact.slots[slot.Slot]; slot.IsInput && !given && len(fact.slots) > 0 {
				names = append(names, slot.Name)
			}
		}
	}
	slices.Sort(names)
	return names
}
