package condition

import (
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Pattern is a parsed pattern, about facts or anything else.
type Pattern struct {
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
	Fields     []Field
}

// A Field is the constraint on one field, or on a run of them if it is Multi.
type Field struct {
	Multi bool
	Pos   reader.Pos
	// Variable is the variable that opens the constraint, and so is bound by it.
	Variable *reader.Node
	// Choices holds what is joined by |. Each choice holds what is joined by &.
	Choices [][]Term
}

// A Term is one of the things that connectives join.
type Term struct {
	Kind    TermKind
	Negated bool
	// Node is the constant, the variable or the call.
	Node *reader.Node

	set *fuzzylang.Expression
}

func (t Term) isConstant() bool { return t.Kind == Constant && !t.Negated }
func (t Term) isCall() bool     { return t.Kind == Predicate || t.Kind == Result }

// A TermKind says how a term constrains its field.
type TermKind uint8

// The kinds of term.
const (
	Constant  TermKind = iota // red
	Variable                  // ?x
	Predicate                 // :(> ?x 1)
	Result                    // =(+ ?x 1)
	overlap                   // very hot, in a fuzzy slot
)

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
	if t.Ordered || t.Variable != nil {
		slot, err := p.parseSlot(t, 0, form)
		if t.Ordered {
			slot.Index, slot.Place = rete.AllSlots, "this pattern"
		}
		pattern.Slots = append(p.scratch.slots.take(1), slot)
		return pattern, err
	}
	nodes := form.Args()
	pattern.Slots = p.scratch.slots.take(len(nodes))[:len(nodes)]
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
	slot = Slot{Index: i, Multi: declared.Multi, Place: factlang.Place(t, declared), Pos: form.Pos, Constraint: &declared.Constraint}
	if declared.Fuzzy != nil {
		field, err := p.parseFuzzyField(declared.Fuzzy.Variable, form)
		slot.Fields = []Field{field}
		return slot, err
	}
	switch slot.Fields, err = p.ParseFields(form); {
	case err != nil && t.Ordered:
		err = p.Facts.NotOrdered(t, err)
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

// parseFuzzyField reads ?, ?v, ?v&?w, an expression, or ?v& and an expression.
func (p *Parser) parseFuzzyField(v *fuzzy.Variable, form *reader.Node) (Field, error) {
	field, nodes := Field{Pos: form.Pos}, form.Args()
	if len(nodes) > 0 && nodes[0].Kind == reader.Variable && (len(nodes) == 1 || nodes[1].Kind == reader.And) {
		if field.Variable = &nodes[0]; len(nodes) == 1 {
			return field, nil
		}
		if nodes = nodes[2:]; len(nodes) == 1 && nodes[0].Kind == reader.Variable {
			field.Choices = [][]Term{{{Kind: Variable, Node: &nodes[0]}}}
			return field, nil
		}
	} else if len(nodes) == 1 && nodes[0].Kind == reader.Wildcard {
		return field, nil
	}
	set, err := p.Facts.Sets.Expression(v, form, nodes)
	field.Choices = [][]Term{{{Kind: overlap, Node: form, set: set}}}
	return field, err
}

// ParseFields reads the field constraints that follow the first item of form.
// They last until the rule has been parsed.
func (p *Parser) ParseFields(form *reader.Node) ([]Field, error) {
	fields := p.scratch.fields.take(len(form.Args()))
	for nodes := form.Args(); len(nodes) > 0; {
		field := Field{Pos: nodes[0].Pos}
		var err error
		if kind := nodes[0].Kind; kind == reader.Wildcard || kind == reader.MultiWildcard {
			field.Multi, nodes = kind == reader.MultiWildcard, nodes[1:]
		} else if nodes, err = p.parseTerms(&field, form, nodes); err == nil {
			err = p.settleWidth(&field)
		}
		if err != nil {
			return nil, err
		}
		fields = append(fields, field)
	}
	return fields, nil
}

// parseTerms reads one constraint from the front of nodes, and returns the rest.
func (p *Parser) parseTerms(f *Field, form *reader.Node, nodes []reader.Node) ([]reader.Node, error) {
	var choice []Term
	for first := true; ; first = false {
		term, rest, err := parseTerm(form, nodes)
		if err != nil {
			return nil, err
		}
		next := reader.End
		if len(rest) > 0 {
			next = rest[0].Kind
		}
		if first && term.Kind == Variable && !term.Negated && next != reader.Or {
			f.Variable = term.Node
		} else {
			choice = p.scratch.terms.append(choice, term)
		}
		if next != reader.And && choice != nil {
			f.Choices, choice = p.scratch.choices.append(f.Choices, choice), nil
		}
		if next != reader.And && next != reader.Or {
			return rest, nil
		}
		nodes = rest[1:]
	}
}

func parseTerm(form *reader.Node, nodes []reader.Node) (term Term, rest []reader.Node, err error) {
	if term.Negated = len(nodes) > 0 && nodes[0].Kind == reader.Not; term.Negated {
		nodes = nodes[1:]
	}
	if len(nodes) == 0 {
		return term, nil, diag.Syntax(form.Pos.Last(), "expected a constant, a variable, :(...) or =(...) after the connective")
	}
	switch term.Node = &nodes[0]; {
	case term.Node.IsSymbol(":") || term.Node.IsSymbol("="):
		if len(nodes) == 1 || nodes[1].Kind != reader.List {
			return term, nil, diag.At(term.Node.Pos, "PRNTUTIL2", "expected a call in parentheses after %s", term.Node.Text)
		}
		if term.Kind = Predicate; term.Node.Text == "=" {
			term.Kind = Result
		}
		term.Node, nodes = &nodes[1], nodes[1:]
	case term.Node.IsConstant():
	case term.Node.Kind == reader.Variable || term.Node.Kind == reader.MultiVariable:
		term.Kind = Variable
	case term.Node.IsVariable():
		err = diag.Syntax(term.Node.Pos, "a global variable cannot stand in a pattern by itself").
			WithHint("write ?x&:(eq ?x %s)", term.Node.Pos.Text())
	default:
		err = diag.Syntax(term.Node.Pos, "expected a constant, a variable, :(...) or =(...) in the pattern")
	}
	return term, nodes[1:], err
}

// settleWidth decides from its terms whether a field is single or multi.
func (p *Parser) settleWidth(f *Field) error {
	single := f.Variable != nil && f.Variable.Kind == reader.Variable
	f.Multi = f.Variable != nil && !single
	for _, choice := range f.Choices {
		for _, term := range choice {
			types := value.Anything
			switch {
			case term.Node.Kind == reader.MultiVariable:
				types = value.Multifields
			case term.Kind == Constant || term.Kind == Variable:
				types = value.Fields
			case term.Kind == Result:
				if function := p.Machine.Functions.Find(term.Node.Head()); function != nil {
					types = function.Result
				}
			}
			single, f.Multi = single || types&value.Multifields == 0, f.Multi || types&value.Fields == 0
		}
	}
	if single && f.Multi {
		return diag.At(f.Pos, "PATTERN2", "this constraint mixes what matches one field with what matches many")
	}
	return nil
}
