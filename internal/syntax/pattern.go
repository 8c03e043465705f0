package syntax

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/reader"
)

// A Pattern is what a condition asks of a fact or an instance.
type Pattern struct {
	Written
	// Slots has one entry, without a name, for an ordered or a fuzzy pattern.
	Slots []SlotPattern
}

// A SlotPattern is the part of a pattern that is about one slot.
type SlotPattern struct {
	Written
	Name   string
	Fields []Field
	// Fault says why the fields stop short.
	Fault error
}

// ParsePattern parses a pattern of facts or of objects.
func ParsePattern(form *reader.Node, scope Scope) Pattern {
	relation := form.Head()
	layout := Slotted
	if KindOf(relation) != ObjectPattern {
		layout = scope.Layout(relation)
	}
	if layout != Slotted {
		return Pattern{Written{form}, []SlotPattern{parseSlotPattern(form, "", layout == Fuzzy)}}
	}
	p := Pattern{Written: Written{form}}
	for i := range form.Args() {
		slot := &form.Args()[i]
		if name := slot.Head(); name != "" {
			p.Slots = append(p.Slots, parseSlotPattern(slot, name, scope.IsFuzzySlot(relation, name)))
		}
	}
	return p
}

func parseSlotPattern(form *reader.Node, name string, isFuzzy bool) SlotPattern {
	s := SlotPattern{Written: Written{form}, Name: name}
	if isFuzzy {
		s.Fields = []Field{ParseFuzzyField(form)}
	} else {
		s.Fields, s.Fault = ParseFields(form)
	}
	return s
}

// Slot returns the part of p that is about a slot, or nil. The fields of an
// ordered or a fuzzy pattern have the name "".
func (p Pattern) Slot(name string) *SlotPattern {
	i := slices.IndexFunc(p.Slots, func(s SlotPattern) bool { return s.Name == name })
	if i < 0 {
		return nil
	}
	return &p.Slots[i]
}

// IsFixed reports whether the slot matches just as many values as it has fields.
func (s *SlotPattern) IsFixed() bool {
	return !slices.ContainsFunc(s.Fields, func(f Field) bool { return f.Multi })
}

// A Field is the constraint on one field, or on a run of them if it is Multi.
// A wildcard has nothing but its place.
type Field struct {
	Multi bool
	// Pos is where it starts.
	Pos reader.Pos
	// Variable is the variable that opens the constraint, and so is bound by it.
	Variable *reader.Node
	// Choices holds what is joined by |. Each choice holds what is joined by &.
	Choices [][]Term
	// Set is the linguistic expression that a fuzzy field must overlap, or nil.
	Set *Set
}

// Constant returns the one constant that f matches, or nil.
func (f *Field) Constant() *reader.Node {
	if len(f.Choices) != 1 || len(f.Choices[0]) != 1 {
		return nil
	}
	if term := f.Choices[0][0]; term.Kind == Constant && !term.Negated {
		return term.Node
	}
	return nil
}

// Terms returns the terms of all the choices.
func (f *Field) Terms() []Term { return slices.Concat(f.Choices...) }

// Mentions reports whether f binds or tests a local variable, outside its calls.
func (f *Field) Mentions(variable string) bool {
	isIt := func(t Term) bool { return t.Kind == Variable && t.Node.Text == variable }
	return f.Variable != nil && f.Variable.Text == variable || slices.ContainsFunc(f.Terms(), isIt)
}

// A Term is one of the things that connectives join.
type Term struct {
	Kind    TermKind
	Negated bool
	// Node is the constant, the variable or the call.
	Node *reader.Node
}

// IsCall reports whether t has a call to evaluate.
func (t Term) IsCall() bool { return t.Kind == Predicate || t.Kind == Result }

// A TermKind says how a term constrains its field.
type TermKind uint8

// The kinds of term.
const (
	Constant  TermKind = iota // red
	Variable                  // ?x
	Predicate                 // :(> ?x 1)
	Result                    // =(+ ?x 1)
)

// ParseFuzzyField parses what follows the first item of a fuzzy pattern or slot:
// ?, ?v, ?v&?w, a linguistic expression, or ?v& and such an expression.
func ParseFuzzyField(form *reader.Node) Field {
	field, nodes := Field{Pos: form.Pos}, form.Args()
	switch first := form.Item(1); {
	case len(nodes) == 1 && first.Kind == reader.Wildcard:
		return field
	case len(nodes) == 1 && first.Kind == reader.Variable:
		field.Variable = first
		return field
	case first.Kind == reader.Variable && nodes[1].Kind == reader.And:
		field.Variable, nodes = first, nodes[2:]
		if len(nodes) == 1 && nodes[0].Kind == reader.Variable {
			field.Choices = [][]Term{{{Kind: Variable, Node: &nodes[0]}}}
			return field
		}
	}
	field.Set = new(ParseSet(form, nodes))
	return field
}

// ParseFields parses the constraints that follow the first item of an ordered
// pattern or a slot. After a fault, it returns those that came before.
func ParseFields(form *reader.Node) ([]Field, error) {
	c := argsOf(form)
	fields := make([]Field, 0, countFields(c.rest))
	for len(c.rest) > 0 {
		field, err := parseField(&c)
		if err != nil {
			return fields, err
		}
		fields = append(fields, field)
	}
	return fields, nil
}

// countFields is exact for sound text, where it spares memory.
func countFields(nodes []reader.Node) (count int) {
	for i := range nodes {
		switch nodes[i].Kind {
		case reader.And, reader.Or:
			count--
		case reader.Not, reader.List:
		default:
			count++
		}
	}
	return max(count, 0)
}

func parseField(c *cursor) (Field, error) {
	f := Field{Pos: c.pos()}
	if wildcard := c.take(reader.Wildcard, reader.MultiWildcard); wildcard != nil {
		f.Multi = wildcard.Kind == reader.MultiWildcard
		return f, nil
	}
	var choice []Term
	for first := true; ; first = false {
		term, err := parseTerm(c)
		if err != nil {
			return f, err
		}
		f.Multi = f.Multi || term.Node.Kind == reader.MultiVariable
		connective := reader.End
		if token := c.take(reader.And, reader.Or); token != nil {
			connective = token.Kind
		}
		if first && term.Kind == Variable && !term.Negated && connective != reader.Or {
			f.Variable = term.Node
		} else {
			choice = append(choice, term)
		}
		if connective != reader.And && choice != nil {
			f.Choices, choice = append(f.Choices, choice), nil
		}
		if connective == reader.End {
			return f, nil
		}
	}
}

func parseTerm(c *cursor) (Term, error) {
	term := Term{Negated: c.take(reader.Not) != nil}
	node := c.next()
	term.Node = node
	switch {
	case node == nil:
		return term, diag.Syntax(c.pos(), "expected a constant, a variable, :(...) or =(...) after the connective")
	case node.IsSymbol(":"):
		term.Kind = Predicate
	case node.IsSymbol("="):
		term.Kind = Result
	case node.IsConstant():
		return term, nil
	case node.Kind == reader.Variable || node.Kind == reader.MultiVariable:
		term.Kind = Variable
		return term, nil
	case node.IsVariable():
		return term, diag.Syntax(node.Pos, "a global variable cannot stand in a pattern by itself").
			WithHint("write ?x&:(eq ?x %s)", node.Pos.Text())
	default:
		return term, diag.Syntax(node.Pos, "expected a constant, a variable, :(...) or =(...) in the pattern")
	}
	term.Node = c.take(reader.List)
	if term.Node == nil {
		return term, diag.At(node.Pos, diag.SyntaxID, "expected a call in parentheses after %s", node.Text)
	}
	return term, nil
}
