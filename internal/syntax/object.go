package syntax

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Class is (defclass NAME (is-a SUPERCLASS...) MEMBER...).
type Class struct {
	Heading
	// IsA is nil if it is missing.
	IsA     *reader.Node
	Members []reader.Node
}

// ParseClass parses a defclass.
func ParseClass(form *reader.Node) Class {
	h, c := parseHeading(form)
	isA := c.takeList("is-a")
	return Class{h, isA, c.rest}
}

// IsClassSlot reports whether a member of a class is a slot.
func IsClassSlot(member *reader.Node) bool {
	return slices.Contains([]string{"slot", "single-slot", "multislot"}, member.Head())
}

// ParseClassSlot parses a member of a class that is a slot.
func ParseClassSlot(member *reader.Node) SlotDefinition { return parseSlotDefinition(member, true) }

// Slots returns the members that are slots.
func (c Class) Slots() (slots []SlotDefinition) {
	for i := range c.Members {
		if IsClassSlot(&c.Members[i]) {
			slots = append(slots, ParseClassSlot(&c.Members[i]))
		}
	}
	return slots
}

// A Definstances is (definstances NAME [active] INSTANCE...).
type Definstances struct {
	Heading
	Active    bool
	Instances []Make
}

// ParseDefinstances parses a definstances.
func ParseDefinstances(form *reader.Node) Definstances {
	h, c := parseName(form)
	d := Definstances{Heading: h, Active: c.skip("active")}
	d.Comment = c.take(reader.String)
	for i := range c.rest {
		instance := &c.rest[i]
		d.Instances = append(d.Instances, parseMake(cursor{instance, instance.Items}))
	}
	return d
}

// A Make is (make-instance [NAME] of CLASS OVERRIDE...), or an instance of a definstances.
type Make struct {
	Written
	// Name is nil if one is to be generated. Class is nil if there is a Fault,
	// which comes after the name.
	Name, Class *reader.Node
	Overrides   []reader.Node
	Fault       error
}

// ParseMake parses a call of make-instance or its twin.
func ParseMake(form *reader.Node) Make { return parseMake(argsOf(form)) }

func parseMake(c cursor) Make {
	m := Make{Written: Written{c.list}}
	if len(c.rest) == 0 {
		m.Fault = diag.Syntax(c.pos(), "expected NAME of CLASS")
		return m
	}
	// An instance may itself be named of.
	if !c.rest[0].IsSymbol("of") || len(c.rest) > 1 && c.rest[1].IsSymbol("of") {
		m.Name = c.next()
	}
	if !c.skip("of") {
		m.Fault = diag.Syntax(c.pos(), "expected of and a class after the name of the instance").
			WithHint("write (make-instance [NAME] of CLASS (SLOT VALUE)...)")
		return m
	}
	m.Class = c.next()
	m.Overrides = c.rest
	if m.Class == nil {
		m.Fault = diag.Syntax(c.pos(), "expected a class after of")
	}
	return m
}

// An InstanceChange is (modify-instance INSTANCE OVERRIDE...) or its kin, of which
// those that duplicate take "to NAME" after the instance.
type InstanceChange struct {
	Written
	// Instance and Copy are nil if they are not given. A Fault comes after them.
	Instance, Copy *reader.Node
	Overrides      []reader.Node
	Fault          error
}

// ParseInstanceChange parses a call that initialises or modifies an instance.
func ParseInstanceChange(form *reader.Node) InstanceChange {
	c := argsOf(form)
	change := InstanceChange{Written: Written{form}, Instance: c.next()}
	change.Overrides = c.rest
	if change.Instance == nil {
		change.Fault = diag.Syntax(c.pos(), "expected an instance")
	}
	return change
}

// ParseInstanceCopy parses a call that duplicates an instance.
func ParseInstanceCopy(form *reader.Node) InstanceChange {
	change := ParseInstanceChange(form)
	c := cursor{form, change.Overrides}
	if !c.skip("to") {
		return change
	}
	change.Copy = c.next()
	change.Overrides = c.rest
	if change.Copy == nil {
		change.Fault = diag.Syntax(c.pos(), "expected the name of the copy after to")
	}
	return change
}
