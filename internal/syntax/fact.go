package syntax

import (
	"iter"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A FactList is facts in a row, each of which may be followed by a certainty.
type FactList struct {
	// List is the form that they end.
	List  *reader.Node
	Items []reader.Node
}

// A Fact is one that is to be asserted. Its form is whatever stands in the place of one.
type Fact struct {
	Written
	// Certainty is the expression after CF, or nil. Suffix holds all from the CF on.
	Certainty *reader.Node
	Suffix    []reader.Node
	// Fault is about the certainty.
	Fault error
}

// All yields the facts.
func (l FactList) All() iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		c := cursor{l.List, l.Items}
		for len(c.rest) > 0 {
			if !yield(parseFact(&c)) {
				return
			}
		}
	}
}

func parseFact(c *cursor) Fact {
	f := Fact{Written: Written{c.next()}}
	if len(c.rest) == 0 || !IsCF(&c.rest[0]) {
		return f
	}
	suffix := c.rest
	c.next()
	if len(c.rest) > 1 {
		c.skip("=")
	}
	if len(c.rest) == 0 || c.rest[0].IsConstant() && !c.rest[0].IsNumber() {
		f.Fault = NoCertainty(c.pos())
		return f
	}
	f.Certainty = c.next()
	f.Suffix = suffix[:len(suffix)-len(c.rest)]
	return f
}

// IsCF reports whether node is the word that puts a certainty after a fact.
func IsCF(node *reader.Node) bool { return node.IsSymbol("CF") || node.IsSymbol("cf") }

// NoCertainty returns the error for the word CF without a number after it.
func NoCertainty(pos reader.Pos) error {
	return diag.Syntax(pos, "expected a certainty factor from 0 to 1 after CF")
}

// A SlotValue is what a fact or a modify gives one slot.
type SlotValue struct {
	Written
	// Name is "" for the fields of an ordered fact, and for the set of a fuzzy one.
	Name string
	// Values holds expressions, unless there is a Set.
	Values []reader.Node
	Set    *Set
}

// Slots parses the content of the fact.
func (f Fact) Slots(scope Scope) []SlotValue {
	relation := f.Form.Head()
	switch layout := scope.Layout(relation); {
	case relation == "":
		return nil
	case layout != Slotted:
		return []SlotValue{parseSlotValue(f.Form, "", layout == Fuzzy)}
	}
	return parseSlotValues(f.Form.Args(), func(slot string) bool { return scope.IsFuzzySlot(relation, slot) })
}

func parseSlotValues(forms []reader.Node, isFuzzy func(slot string) bool) (slots []SlotValue) {
	for i := range forms {
		if name := forms[i].Head(); name != "" {
			slots = append(slots, parseSlotValue(&forms[i], name, isFuzzy(name)))
		}
	}
	return slots
}

func parseSlotValue(form *reader.Node, name string, isFuzzy bool) SlotValue {
	if isFuzzy {
		return SlotValue{Written: Written{form}, Name: name, Set: new(ParseSet(form, form.Args()).Unmarked())}
	}
	return SlotValue{Written: Written{form}, Name: name, Values: WithoutEquals(form.Args())}
}

// WithoutEquals returns the fields of a fact without the = that older
// programs put before each call.
func WithoutEquals(nodes []reader.Node) []reader.Node {
	for i := len(nodes) - 2; i >= 0; i-- {
		if nodes[i].IsSymbol("=") && nodes[i+1].Kind == reader.List {
			nodes = slices.Concat(nodes[:i], nodes[i+1:])
		}
	}
	return nodes
}

// An Assert is (assert FACT...).
type Assert struct {
	Written
	Facts FactList
}

// ParseAssert parses a call of assert.
func ParseAssert(form *reader.Node) Assert { return Assert{Written{form}, FactList{form, form.Args()}} }

// A Change is (modify FACT SLOT...) or (duplicate FACT SLOT...).
type Change struct {
	Written
	// Target is nil if it is missing.
	Target  *reader.Node
	Updates []reader.Node
}

// ParseChange parses a call of modify or duplicate.
func ParseChange(form *reader.Node) Change {
	c := argsOf(form)
	target := c.next()
	return Change{Written{form}, target, c.rest}
}

// Retracts tells a modify from a duplicate.
func (c Change) Retracts() bool { return c.Form.Head() == "modify" }

// Slots parses the updates. Even that of a fuzzy slot is an expression.
func (c Change) Slots() []SlotValue {
	return parseSlotValues(c.Updates, func(string) bool { return false })
}

// A FuzzyValue is (create-fuzzy-value TEMPLATE SET).
type FuzzyValue struct {
	Written
	// Template is nil if no symbol comes first.
	Template *reader.Node
	Set      Set
}

// ParseFuzzyValue parses a call of create-fuzzy-value.
func ParseFuzzyValue(form *reader.Node) FuzzyValue {
	c := argsOf(form)
	template := c.take(reader.Symbol)
	return FuzzyValue{Written{form}, template, ParseSet(form, c.rest).Unmarked()}
}
