package pattern

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A parser reads one object pattern, and narrows down the classes that can match it.
type parser struct {
	*Matcher
	classes []*class.Class
	// slots holds the names of the real slots that the pattern mentions.
	slots []string
}

func (m *Matcher) parse(form *reader.Node) (*condition.Pattern, error) {
	module := m.conditions.Machine.Modules.Current
	p := parser{Matcher: m, classes: m.candidates(form)}
	p.keep(func(c *class.Class) bool { return c.Reactive && c.InScope(module) })
	nodes := form.Args()
	parts := make([]condition.Slot, len(nodes))
	for i := range nodes {
		var err error
		parts[i], err = p.parseAttribute(&nodes[i], nodes[:i])
		if err != nil {
			return nil, diag.Locate(err, nodes[i].Pos)
		}
	}
	pattern := &condition.Pattern{Pos: form.Pos, Tree: &m.tree, Slots: parts, Address: value.InstanceAddresses}
	var columns []int
	for i := range parts {
		if parts[i].Index != classColumn && parts[i].Index != nameColumn {
			if err := p.describe(&parts[i], nodes[i].Head()); err != nil {
				return nil, err
			}
		}
		if parts[i].Index != classColumn && len(p.slots) > 0 {
			columns = append(columns, parts[i].Index)
		}
	}
	for _, c := range p.classes {
		m.expose(c, p.slots)
		pattern.Uses = append(pattern.Uses, &c.Header)
	}
	pattern.Filter = newFilter(p.classes, columns)
	return pattern, nil
}

// candidates returns the classes to choose from, oldest first. Most patterns
// start by naming one, and then only its family need be looked at.
func (m *Matcher) candidates(form *reader.Node) []*class.Class {
	if nodes := form.Args(); len(nodes) > 0 && nodes[0].Head() == "is-a" {
		if names := nodes[0].Args(); len(names) == 1 && names[0].Kind == reader.Symbol {
			if c := m.instances.Classes.Find(names[0].Text); c != nil {
				return slices.SortedFunc(slices.Values(c.Family()), func(a, b *class.Class) int { return a.ID - b.ID })
			}
		}
	}
	return m.instances.Classes.All()
}

// keep narrows the classes down, and reports whether any is left.
func (p *parser) keep(suits func(*class.Class) bool) bool {
	p.classes = slices.DeleteFunc(p.classes, func(c *class.Class) bool { return !suits(c) })
	return len(p.classes) > 0
}

func (p *parser) parseAttribute(form *reader.Node, before []reader.Node) (condition.Slot, error) {
	name := form.Head()
	part := condition.Slot{Place: "slot " + name, Pos: form.Pos}
	if name == "" {
		return part, diag.Syntax(form.Pos, "expected (is-a ...), (name ...) or a slot in parentheses")
	}
	if slices.ContainsFunc(before, func(earlier reader.Node) bool { return earlier.Head() == name }) {
		return part, diag.New("OBJRTBLD4", "the pattern mentions %s twice", name).WithHint("join the constraints with &")
	}
	var err error
	part.Fields, err = p.conditions.ParseFields(form)
	if err != nil {
		return part, err
	}
	switch {
	case name != "is-a" && name != "name":
		part.Index = p.column(name)
		return part, p.requireSlot(name)
	case len(part.Fields) != 1 || part.Fields[0].Multi:
		return part, diag.Syntax(form.Pos, "%s matches exactly one field", name).WithHint("join choices with |")
	case name == "name":
		part.Index, part.Place = nameColumn, "the name of an instance"
		part.Constraint = new(constraint.OfTypes(value.InstanceNames))
		return part, nil
	}
	part.Index, part.Place = classColumn, "is-a"
	part.Constraint = new(constraint.OfTypes(value.Symbols))
	return part, p.restrictClass(&part.Fields[0])
}

func (p *parser) requireSlot(name string) error {
	var known []string
	hasSlot := func(c *class.Class) bool {
		i := c.SlotIndex(name)
		return i >= 0 && !c.Slots[i].NonReactive
	}
	if !slices.ContainsFunc(p.classes, hasSlot) {
		for _, c := range p.classes {
			for _, slot := range c.Slots {
				known = append(known, slot.Name)
			}
		}
		return diag.New("OBJRTBLD2", "none of the classes that could match has a reactive slot %s", name).
			WithHint("a pattern is about the reactive classes that are defined before it: here %s",
				diag.List(class.Names(p.classes))).Suggest(name, known)
	}
	p.keep(hasSlot)
	p.slots = append(p.slots, name)
	return nil
}

// restrictClass narrows the classes by the names in an is-a, each of which
// covers the subclasses too. If it has only names, nothing is left to test.
func (p *parser) restrictClass(field *syntax.Field) error {
	if len(field.Choices) == 0 {
		return nil
	}
	named := make(map[*reader.Node]*class.Class)
	onlyNames := true
	for _, term := range field.Terms() {
		if term.Kind != syntax.Constant || term.Node.Kind != reader.Symbol {
			onlyNames = false
			continue
		}
		var err error
		named[term.Node], err = p.instances.Classes.Require("OBJRTBLD5", term.Node.Text)
		if err != nil {
			return diag.Locate(err, term.Node.Pos)
		}
	}
	admits := func(c *class.Class) bool {
		excludes := func(term syntax.Term) bool {
			return named[term.Node] != nil && c.Is(named[term.Node]) == term.Negated
		}
		return slices.ContainsFunc(field.Choices, func(terms []syntax.Term) bool {
			return !slices.ContainsFunc(terms, excludes)
		})
	}
	if !p.keep(admits) {
		if len(p.slots) > 0 {
			return diag.New("OBJRTBLD1", "no reactive class satisfies this is-a and has %s", diag.List(p.slots))
		}
		return diag.New("OBJRTBLD2", "no reactive class satisfies this is-a").
			WithHint("define the concrete subclasses before the rule")
	}
	if onlyNames {
		field.Choices = nil
	}
	return nil
}

// describe completes the part of the pattern about a slot, from what that slot
// is in each of the classes.
func (p *parser) describe(part *condition.Slot, name string) error {
	var definitions []*class.Slot
	seen := make(map[*class.Slot]bool)
	for _, c := range p.classes {
		if slot := c.Slots[c.SlotIndex(name)]; !seen[slot] {
			definitions = append(definitions, slot)
			seen[slot] = true
		}
	}
	allowed := definitions[0].Constraint
	for _, slot := range definitions[1:] {
		allowed = allowed.Union(&slot.Constraint)
	}
	part.Constraint = &allowed
	part.Multi = slices.ContainsFunc(definitions, func(s *class.Slot) bool { return s.Multi })
	switch {
	case part.Multi:
	case len(part.Fields) != 1:
		return diag.Syntax(part.Pos, "%s holds one value, so its pattern has exactly one field", definitions[0].Place())
	default:
		// Even a $?variable then stands for the one value itself.
		part.Fields[0].Multi = false
	}
	return nil
}
