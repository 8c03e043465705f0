package syntax

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Template is a deftemplate. It has slots or else is a fuzzy variable.
type Template struct {
	Heading
	Slots    []SlotDefinition
	Variable *FuzzyVariable
}

// ParseTemplate parses a deftemplate.
func ParseTemplate(form *reader.Node) Template {
	h, c := parseHeading(form)
	t := Template{Heading: h}
	if from := c.take(reader.Integer, reader.Float); from != nil {
		t.Variable = parseFuzzyVariable(from, c)
		return t
	}
	t.Slots = make([]SlotDefinition, len(c.rest))
	for i := range c.rest {
		t.Slots[i] = parseSlotDefinition(&c.rest[i], IsTemplateSlot(&c.rest[i]))
	}
	return t
}

// IsTemplateSlot reports whether a list starts as the slot of a deftemplate does.
func IsTemplateSlot(form *reader.Node) bool {
	return slices.Contains([]string{"slot", "multislot", "field", "multifield"}, form.Head())
}

// A SlotDefinition is (slot NAME ATTRIBUTE...) or its kin, in a template or a class.
type SlotDefinition struct {
	Written
	// Name is nil if the form is no slot, or names none.
	Name       *reader.Node
	Multi      bool
	Attributes []reader.Node
}

func parseSlotDefinition(form *reader.Node, isSlot bool) SlotDefinition {
	s := SlotDefinition{Written: Written{form}}
	if isSlot {
		c := argsOf(form)
		s.Name = c.take(reader.Symbol)
		s.Multi = form.Head() == "multislot" || form.Head() == "multifield"
		s.Attributes = c.rest
	}
	return s
}

// FuzzyType returns the attribute (type FUZZY-VALUE TEMPLATE), or nil.
func (s *SlotDefinition) FuzzyType() *reader.Node {
	i := slices.IndexFunc(s.Attributes, func(n reader.Node) bool { return IsFuzzyType(&n) })
	if i < 0 {
		return nil
	}
	return &s.Attributes[i]
}

// IsFuzzyType reports whether an attribute makes its slot fuzzy.
func IsFuzzyType(attribute *reader.Node) bool {
	return attribute.Head() == "type" && len(attribute.Items) > 1 && attribute.Items[1].IsSymbol("FUZZY-VALUE")
}

// Default returns the attribute (default ...) or (default-dynamic ...), or nil.
func (s *SlotDefinition) Default() *reader.Node {
	i := slices.IndexFunc(s.Attributes, func(n reader.Node) bool { return IsDefault(n.Head()) })
	if i < 0 {
		return nil
	}
	return &s.Attributes[i]
}

// DefaultValues returns the expressions of the default. ?NONE and ?DERIVE are none.
func (s *SlotDefinition) DefaultValues() []reader.Node {
	attribute := s.Default()
	if attribute == nil || attribute.Item(1).Kind == reader.Variable {
		return nil
	}
	return attribute.Args()
}

// IsDefault reports whether an attribute that starts with the keyword gives a default.
func IsDefault(keyword string) bool { return keyword == "default" || keyword == "default-dynamic" }

// A FuzzyVariable is the body of a fuzzy deftemplate.
type FuzzyVariable struct {
	// From is a number, and so is To unless it is nil. Units and Declare may be nil.
	From, To, Units, Declare *reader.Node
	Terms                    []TermDefinition
	Fault                    error
}

// VariableSyntax is the cure for a malformed fuzzy deftemplate.
const VariableSyntax = "write (deftemplate NAME FROM TO [UNITS] ((TERM SET)...))"

func parseFuzzyVariable(from *reader.Node, c cursor) *FuzzyVariable {
	v := &FuzzyVariable{From: from, To: c.take(reader.Integer, reader.Float)}
	if v.To == nil {
		v.Fault = diag.Syntax(c.pos(), "expected the upper limit of the universe").WithHint(VariableSyntax)
		return v
	}
	v.Units = c.take(reader.Symbol, reader.String)
	v.Declare = c.takeList("declare")
	switch body := c.rest; {
	case len(body) > 1 && body[1].Head() == "declare":
		v.Fault = diag.Syntax(body[1].Pos, "declare must come once, before the terms")
	case len(body) != 1 || len(body[0].Items) == 0:
		v.Fault = diag.Syntax(c.pos(), "expected all the terms, at least one, in a single pair of parentheses").
			WithHint(VariableSyntax)
	}
	if terms := c.next(); terms != nil {
		for i := range terms.Items {
			v.Terms = append(v.Terms, parseTermDefinition(&terms.Items[i]))
		}
	}
	return v
}

// A TermDefinition is (NAME SET) in a fuzzy deftemplate.
type TermDefinition struct {
	Written
	// Name is nil if the form does not start with a symbol.
	Name *reader.Node
	Set  Set
}

func parseTermDefinition(form *reader.Node) TermDefinition {
	c := cursor{form, form.Items}
	return TermDefinition{Written{form}, c.take(reader.Symbol), ParseSet(form, form.Args())}
}

// IsSugeno reports whether the term is (constant NUMBER) or (linear FACTOR INPUT...).
func (t *TermDefinition) IsSugeno() bool {
	shape := t.Set.Shape()
	return shape != nil && (shape.Head() == "constant" || shape.Head() == "linear")
}

// A Set is a fuzzy set as it is written: a linguistic expression, a variable,
// a shape or a list of points. Its form is the list that it ends.
type Set struct {
	Written
	Items []reader.Node
}

// ParseSet returns the set that the last items of form spell.
func ParseSet(form *reader.Node, items []reader.Node) Set { return Set{Written{form}, items} }

// IsLinguistic reports whether the set is written in words, or with a variable.
func (s Set) IsLinguistic() bool { return len(s.Items) == 0 || s.Items[0].Kind != reader.List }

// Variable returns the variable that stands for the whole set, or nil.
func (s Set) Variable() *reader.Node {
	if len(s.Items) != 1 || !s.Items[0].IsVariable() {
		return nil
	}
	return &s.Items[0]
}

// Shape returns the list such as (triangle 0 5 10) that the set starts with, or nil.
func (s Set) Shape() *reader.Node {
	if s.IsLinguistic() {
		return nil
	}
	if name := s.Items[0].Head(); name == "" || name == "=" {
		return nil
	}
	return &s.Items[0]
}

// Points returns the lists (X MEMBERSHIP), or nil if the set is written otherwise.
func (s Set) Points() []reader.Node {
	if s.IsLinguistic() || s.Shape() != nil {
		return nil
	}
	return s.Items
}

// Unmarked returns s without the # that older programs put before a set in a fact.
func (s Set) Unmarked() Set {
	if len(s.Items) > 1 && s.Items[0].IsSymbol("#") {
		s.Items = s.Items[1:]
	}
	return s
}
