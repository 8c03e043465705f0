package table

import (
	"slices"
	"strings"

	"fuzzyclips/clp"
)

// inputs collects the facts of a row. It is used again for the next, so that a
// row of numbers takes no memory.
type inputs struct {
	words *vocabulary
	clamp bool

	statements []clp.Statement
	fields     []clp.Value
	slots      map[*target]clp.Slots
	// numbers repeats the statements that are just a number.
	numbers []number
	// others holds the cells of the columns that no template stands for, if wanted.
	others      []other
	wantsOthers bool

	// doubts are warnings about the cells.
	doubts  []string
	clamped bool
}

type other struct {
	heading string
	fields  []clp.Value
}

func (t *Table) newInputs() *inputs {
	return &inputs{words: t.words, clamp: t.options.Clamp, wantsOthers: t.volatile, slots: make(map[*target]clp.Slots)}
}

func (in *inputs) reset() {
	in.statements, in.fields, in.others, in.doubts, in.clamped = in.statements[:0], in.fields[:0], nil, nil, false
	if in.numbers = in.numbers[:0]; len(in.slots) > 0 {
		for _, slots := range in.slots {
			clear(slots)
		}
	}
}

// wants reports whether the cells of a column need to be read.
func (in *inputs) wants(c *column) bool {
	return c.target != nil || in.wantsOthers && c.heading != "" && !c.passed
}

// add states the fields of a column. The slots of a template make one fact.
func (in *inputs) add(c *column, fields ...clp.Value) {
	switch t := c.target; {
	case t == nil:
		in.others = append(in.others, other{c.heading, slices.Clone(fields)})
	case t.parent == nil:
		start := len(in.fields)
		in.fields = append(in.fields, fields...)
		in.statements = append(in.statements, clp.Ordered(t.name, in.fields[start:]...))
		if len(fields) == 1 && (fields[0].Kind() == clp.KindFloat || fields[0].Kind() == clp.KindInteger) {
			in.numbers = append(in.numbers, number{t, fields[0].Float()})
		}
	default:
		slots := in.slots[t.parent]
		if slots == nil {
			slots = make(clp.Slots)
			in.slots[t.parent] = slots
		}
		if len(slots) == 0 {
			in.statements = append(in.statements, clp.Slotted(t.parent.name, slots))
		}
		if len(fields) == 1 && !t.multi {
			slots[t.slot] = fields[0]
		} else {
			slots[t.slot] = clp.Multifield(fields...)
		}
	}
}

// lackingSlots names the tested slots that the facts of the row leave empty,
// which is the usual reason for an error in a rule's test.
func (in *inputs) lackingSlots() (names []string) {
	for template, slots := range in.slots {
		for _, slot := range template.slots {
			if _, given := slots[slot.slot]; slot.input && !given && len(slots) > 0 {
				names = append(names, slot.name)
			}
		}
	}
	slices.Sort(names)
	return names
}

// addCell states a cell that is not blank. In a multislot, blanks part the fields.
func (in *inputs) addCell(c *column, cell cell) error {
	if c.target == nil || !c.target.multi || c.target.expects.words[cell.text].Kind() != clp.KindVoid {
		v, err := in.value(c, cell)
		if err == nil {
			in.add(c, v)
		}
		return err
	}
	var fields []clp.Value
	for cell.text = range strings.FieldsSeq(cell.text) {
		v, err := in.value(c, cell)
		if err != nil {
			return err
		}
		fields = append(fields, v)
	}
	in.add(c, fields...)
	return nil
}
