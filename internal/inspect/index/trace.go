package index

import (
	"maps"

	"fuzzyclips/facts"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A tracer adds to the graph how values flow within one unit. This file has the
// constructs, patterns and facts, and code.go the expressions.
type tracer struct {
	*valueGraph
	unit      *Unit
	calls     map[reader.Pos]*Call
	variables map[string]*holder
	// lists holds the variables that may stand for several fields.
	lists map[string]bool
	// queried holds the templates of the variables of the queries around the code in hand.
	queried map[string][]*facts.Template
	// instances holds the variables of the queries that are about instances.
	instances map[string]bool
	// result takes what a procedure gives.
	result *holder
}

func (g *valueGraph) trace(u *Unit) {
	defer g.Machine.Modules.Visit(u.Module)()
	t := tracer{
		valueGraph: g, unit: u, calls: make(map[reader.Pos]*Call, len(u.Calls)),
		variables: make(map[string]*holder), lists: make(map[string]bool), queried: make(map[string][]*facts.Template),
		instances: make(map[string]bool),
	}
	for _, c := range u.Calls {
		t.calls[c.Pos()] = c
	}
	switch n := u.Node.(type) {
	case syntax.Procedure:
		t.procedure(n)
	case syntax.Globals:
		for _, global := range n.Variables {
			t.expr(global.Value, t.global(global.Name))
		}
	case syntax.Expression:
		t.variables = g.commands
		t.node(n)
	default:
		t.within(n)
	}
}

// within traces the parts of a node, whose values it takes for nothing.
func (t *tracer) within(n syntax.Node) { syntax.Children(n, t.Facts, t.node) }

func (t *tracer) node(n syntax.Node) {
	switch n := n.(type) {
	case syntax.Expression:
		t.expression(n, nil)
	case syntax.Pattern:
		t.pattern(t.unit.PatternAt(n.Form.Pos))
	case syntax.Fact:
		t.fact(n)
	case syntax.Set:
		t.set(n)
	case syntax.Condition:
		if n.Address != nil {
			holderOf(t.variables, n.Address.Text).giveTypes(value.FactAddresses | value.InstanceAddresses)
		}
		t.within(n)
	}
}

func (t *tracer) procedure(n syntax.Procedure) {
	if n.Parameters == nil || t.unit.bodyOf == nil {
		t.within(n)
		return
	}
	p := t.unit.bodyOf[0]
	arguments := t.argumentsOf(p)
	t.result = holderOf(t.results, p)
	for i := range n.Parameters.Items {
		parameter := syntax.ParseParameter(&n.Parameters.Items[i])
		variable := holderOf(t.variables, parameter.Variable.Text)
		if parameter.Variable.Kind == reader.MultiVariable {
			t.lists[parameter.Variable.Text] = true
			arguments.readFrom(i).flowTo(variable)
		} else {
			t.lists[parameter.Variable.Text] = t.passedLists[passage{p, i}]
			arguments.at(i).flowTo(variable)
		}
		// A message is also sent by what makes and changes instances.
		variable.unknown = n.Message != nil
		variable.needs = needOf(typesOfClasses(parameter.Classes))
		if parameter.Query != nil {
			t.expr(parameter.Query, nil)
		}
	}
	t.actions(n.Actions, t.result)
	t.noteResult(lastOf(n.Actions))
}

// typesOfClasses returns the numbers and texts among what the classes of a method's parameter cover.
func typesOfClasses(classes []reader.Node) (types value.Types) {
	for _, class := range classes {
		switch class.Text {
		case "NUMBER", "INTEGER", "FLOAT":
			types |= value.Numbers
		case "LEXEME", "SYMBOL", "STRING":
			types |= value.Lexemes
		case "PRIMITIVE", "OBJECT":
			types |= value.Values
		}
	}
	return types
}

func (t *tracer) pattern(p *Pattern) {
	for _, slot := range p.Slots {
		place, isExact := 0, true
		for i := range slot.Fields {
			field := &slot.Fields[i]
			isExact = isExact && !field.Multi
			t.constraint(field, t.matchedField(p.Template, slot.Name, place, isExact))
			if !field.Multi {
				place++
			}
		}
	}
}

// matchedField returns the holder that a field of a pattern reads.
func (t *tracer) matchedField(template *facts.Template, slot string, place int, isExact bool) *holder {
	switch {
	case template == nil:
	case template.Ordered && isExact:
		return t.rowOf(template).at(place)
	case template.Ordered:
		return t.rowOf(template).readFrom(place)
	case template.SlotIndex(slot) >= 0:
		return t.field(Field{template, template.SlotIndex(slot)})
	}
	return &holder{unknown: true}
}

func (t *tracer) constraint(f *syntax.Field, field *holder) {
	if v := f.Variable; v != nil {
		if earlier := t.variables[v.Text]; earlier != nil {
			field.compareWith(earlier)
		}
		// Even a repeated variable may be bound here, in another choice of an or.
		field.flowTo(holderOf(t.variables, v.Text))
		t.lists[v.Text] = t.lists[v.Text] || v.Kind == reader.MultiVariable
	}
	for _, term := range f.Terms() {
		switch term.Kind {
		case syntax.Constant:
			field.matched = append(field.matched, t.constant(term.Node))
		case syntax.Predicate:
			t.expr(term.Node, nil)
		default:
			field.compareWith(t.held(term.Node))
		}
	}
}

func (t *tracer) constant(node *reader.Node) Constant {
	return Constant{t.Machine.Symbols.Constant(node), node.Pos}
}

func (t *tracer) fact(f syntax.Fact) {
	template := t.Facts.Templates.Find(f.Form.Head())
	for _, slot := range f.Slots(t.Facts) {
		switch {
		case slot.Set != nil:
			t.set(*slot.Set)
		case template == nil:
			t.all(slot.Values, nil)
		case template.Ordered:
			t.fill(t.rowOf(template), slot.Values, true)
		default:
			t.all(slot.Values, t.slotWriter([]*facts.Template{template}, slot.Name))
		}
	}
	if f.Certainty != nil {
		t.expr(f.Certainty, &holder{needs: needsNumber})
	}
}

// fill puts values in their places. If it spreads them, a multifield takes a place for each field.
func (t *tracer) fill(r *row, values []reader.Node, spreads bool) {
	place, isExact := 0, true
	for i := range values {
		isList := spreads && t.isList(&values[i]) || values[i].Head() == "expand$"
		isExact = isExact && !isList
		if isExact {
			t.expr(&values[i], r.at(place))
		} else {
			t.expr(&values[i], r.writeFrom(place))
		}
		if !isList {
			place++
		}
	}
}

// slotsNamed returns the slots of a name in the templates or, if those are not known, in any.
func (t *tracer) slotsNamed(templates []*facts.Template, slot string) (holders []*holder) {
	if templates == nil {
		for _, field := range t.withSlot[slot] {
			holders = append(holders, t.field(field))
		}
	}
	for _, template := range templates {
		if i := template.SlotIndex(slot); i >= 0 && template.Ordered {
			holders = append(holders, t.rowOf(template).readFrom(0))
		} else if i >= 0 {
			holders = append(holders, t.field(Field{template, i}))
		}
	}
	return holders
}

func (t *tracer) slotWriter(templates []*facts.Template, slot string) *holder {
	slots := t.slotsNamed(templates, slot)
	if len(slots) == 1 {
		return slots[0]
	}
	writer := new(holder)
	for _, h := range slots {
		writer.flowTo(h)
	}
	return writer
}

func (t *tracer) readSlot(templates []*facts.Template, slot string, into *holder) {
	if templates == nil {
		into.giveUnknown()
	}
	for _, h := range t.slotsNamed(templates, slot) {
		h.flowTo(into)
	}
}

// templatesOf returns those of the fact that an expression stands for, or nil if they are not known.
func (t *tracer) templatesOf(fact *reader.Node) []*facts.Template {
	if fact == nil || fact.Kind != reader.Variable {
		return nil
	}
	if templates, isQueried := t.queried[fact.Text]; isQueried {
		return templates
	}
	return t.unit.MatchedBy(fact.Text)
}

func (t *tracer) query(q syntax.Query, into *holder) {
	outside := t.queried
	t.queried = maps.Clone(outside)
	for name, templates := range t.QueryTemplates(q) {
		t.queried[name] = templates
		t.instances[name] = !q.IsOfFacts()
		holderOf(t.variables, name).giveUnknown()
	}
	t.within(q)
	t.queried = outside
	into.giveUnknown()
}

// set notes that whatever is computed in a fuzzy set is a number.
func (t *tracer) set(s syntax.Set) {
	if s.Variable() != nil {
		return
	}
	number := &holder{needs: needsNumber}
	syntax.Children(s, t.Facts, func(child syntax.Node) { t.expr(child.Source(), number) })
}
