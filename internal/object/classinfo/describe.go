package classinfo

import (
	"slices"
	"strings"
	"unicode/utf8"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/value"
)

// The layout of describe-class. Longer names are cut short.
const (
	pageWidth      = 80
	widestSlot     = 16
	widestMessage  = 12
	slotHeading    = "SLOTS"
	messageHeading = "OVRD-MSG"
	typeHeadings   = "SYM STR INN INA EXA FTA INT FLT"
)

var typeColumns = [...]value.Types{
	value.Symbols, value.Strings, value.InstanceNames, value.InstanceAddresses,
	value.ExternalAddresses, value.FactAddresses, value.Integers, value.Floats,
}

// A page prints the description of a class.
type page struct {
	eval.Call
}

func (f functions) describe(call eval.Call, c *class.Class) (value.Value, error) {
	p := page{call}
	p.rule("=")
	p.rule("*")
	switch {
	case c.Abstract:
		p.line("Abstract: direct instances of this class cannot be created.")
	case c.Reactive:
		p.line("Concrete: direct instances of this class can be created.\n" +
			"Reactive: direct instances of this class can match defrule patterns.")
	default:
		p.line("Concrete: direct instances of this class can be created.\n" +
			"Non-reactive: direct instances of this class cannot match defrule patterns.")
	}
	p.line("\nDirect Superclasses:" + p.names(c.Supers))
	p.line("Inheritance Precedence:" + p.names(c.Precedence))
	p.line("Direct Subclasses:" + p.names(c.Subs()))
	if len(c.Slots) > 0 {
		p.rule("-")
		p.slots(c.Slots)
	}
	if handlers := f.messages.Inherited(c); len(handlers) > 0 {
		p.rule("-")
		p.line("Recognized message-handlers:\n" + strings.Join(handlers, "\n"))
	}
	p.rule("*")
	p.rule("=")
	return value.Void, nil
}

func (p page) line(text string) { p.IO.Out.Print(text + "\n") }

func (p page) rule(mark string) { p.line(strings.Repeat(mark, pageWidth)) }

// names returns the names of classes, each after a blank.
func (p page) names(classes []*class.Class) string {
	var b strings.Builder
	for _, c := range classes {
		b.WriteString(" " + c.NameFrom(p.Modules.Current))
	}
	return b.String()
}

func (p page) slots(slots []*class.Slot) {
	nameWidth, messageWidth := len(slotHeading), len(messageHeading)
	for _, s := range slots {
		nameWidth = max(nameWidth, min(utf8.RuneCountInString(s.Name), widestSlot))
		if s.Access != class.ReadOnly {
			messageWidth = max(messageWidth, min(utf8.RuneCountInString(s.Message), widestMessage))
		}
	}
	row := func(name, cells string) { p.IO.Out.Printf("%-*.*s : %s", nameWidth, nameWidth, name, cells) }
	message := func(name, after string) { p.IO.Out.Printf(" %-*.*s%s\n", messageWidth, messageWidth, name, after) }

	row(slotHeading, facetHeadings)
	message(messageHeading, " SOURCE(S)")
	for _, s := range slots {
		cells := facets(s)
		last := len(cells) - 1
		for i, cell := range cells[:last] {
			cells[i] = [...]string{1: " " + cell + " ", 2: cell + " ", 3: cell}[len(cell)]
		}
		row(s.Name, strings.Join(cells[:last], " "))
		message(cells[last], p.names(sources(s)))
	}
	p.line("\nConstraint information for slots:\n")
	row(slotHeading, typeHeadings+"\n")
	for _, s := range slots {
		row(s.Name, constraints(s)+"\n")
	}
}

// constraints marks each type that a slot allows with +, or with # if it
// allows only some values of it, and adds the bounds.
func constraints(s *class.Slot) string {
	c := &s.Constraint
	restricted := c.Restricted
	if len(c.Classes) > 0 {
		restricted |= value.Instances
	}
	var b strings.Builder
	for _, types := range typeColumns {
		switch {
		case c.Types&types == 0:
			b.WriteString("    ")
		case restricted&types == 0:
			b.WriteString(" +  ")
		default:
			b.WriteString(" #  ")
		}
	}
	interval := func(bounds value.Value) string {
		return "[" + bounds.Items()[0].String() + ".." + bounds.Items()[1].String() + "]"
	}
	if bounds := c.DescribeRange(); bounds.Truth() {
		b.WriteString("RNG:" + interval(bounds) + " ")
	}
	if s.Multi {
		b.WriteString("CRD:" + interval(c.DescribeCardinality(true)))
	}
	return b.String()
}

func (f functions) browse(call eval.Call) (_ value.Value, err error) {
	type entry struct {
		class *class.Class
		depth int
	}
	stack := []entry{{class: f.classes.Builtin("OBJECT")}}
	if len(call.Args) > 0 {
		stack[0].class, err = f.classes.Arg(call, 0)
	}
	for ; len(stack) > 0 && err == nil; err = call.Poll() {
		e, mark := stack[len(stack)-1], ""
		stack = stack[:len(stack)-1]
		if len(e.class.Supers) > 1 {
			mark = " *"
		}
		call.IO.Out.Print(strings.Repeat("  ", e.depth) + e.class.Name + mark + "\n")
		for _, sub := range slices.Backward(e.class.Subs()) {
			stack = append(stack, entry{sub, e.depth + 1})
		}
	}
	return value.Void, err
}
