package index

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lazy"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file traces expressions. Each puts its value into a holder, which may be nil.

func (t *tracer) expr(node *reader.Node, into *holder) {
	if node != nil {
		t.expression(syntax.ParseExpression(node, t.Facts), into)
	}
}

// held returns a holder that has just the value of an expression.
func (t *tracer) held(node *reader.Node) *holder {
	h := new(holder)
	t.expr(node, h)
	return h
}

// operand is held for a value that tools can ask about.
func (t *tracer) operand(node *reader.Node) *holder {
	h := t.held(node)
	t.operands[node.Pos] = h
	return h
}

func (t *tracer) all(nodes []reader.Node, into *holder) {
	for i := range nodes {
		t.expr(&nodes[i], into)
	}
}

// actions traces a block, which gives the value of its last action or else FALSE.
func (t *tracer) actions(nodes []reader.Node, into *holder) {
	if len(nodes) == 0 {
		into.giveConstant(Constant{Value: value.False})
		return
	}
	last := len(nodes) - 1
	t.all(nodes[:last], nil)
	t.expr(&nodes[last], into)
}

func (t *tracer) expression(e syntax.Expression, into *holder) {
	switch e := e.(type) {
	case syntax.Atom:
		t.atom(e.Form, into)
	case syntax.Call:
		t.call(e, into)
	case syntax.Bind:
		t.bind(e, into)
	case syntax.Return:
		t.expr(e.Value, t.result)
		t.noteResult(e.Value)
	case syntax.Block:
		t.actions(e.Actions, into)
	case syntax.If:
		t.expr(e.Test, nil)
		t.actions(e.Then, into)
		t.actions(e.Else, into)
	case syntax.Switch:
		t.choose(e, into)
	case syntax.Count:
		t.count(e, into)
	case syntax.Each:
		t.each(e, into)
	case syntax.Query:
		t.query(e, into)
	case syntax.Change:
		t.expr(e.Target, nil)
		for _, slot := range e.Slots() {
			t.all(slot.Values, t.slotWriter(t.templatesOf(e.Target), slot.Name))
		}
		into.giveTypes(value.FactAddresses | value.Booleans)
	case syntax.Make, syntax.InstanceChange, syntax.WithFile:
		// The index does not follow values through instances.
		lost := &holder{escapes: true}
		syntax.Children(e, t.Facts, func(child syntax.Node) { t.expr(child.Source(), lost) })
		into.giveUnknown()
	default:
		t.within(e)
		into.giveUnknown()
	}
}

func (t *tracer) atom(node *reader.Node, into *holder) {
	owner, slot := syntax.SplitMember(node.Text)
	templates, isQueried := t.queried[owner]
	switch {
	case node.IsConstant():
		into.giveConstant(t.constant(node))
	case !node.IsVariable():
	case slot != "" && t.instances[owner]:
		into.giveUnknown()
	case slot != "" && isQueried:
		t.readSlot(templates, slot, into)
	default:
		t.variable(node).flowTo(into)
	}
}

func (t *tracer) variable(node *reader.Node) *holder {
	if syntax.IsGlobal(node) {
		return t.global(node)
	}
	if owner, _ := syntax.SplitMember(node.Text); owner == syntax.Self && t.isHandler() {
		return &holder{unknown: true, escapes: true}
	}
	return holderOf(t.variables, node.Text)
}

func (t *tracer) isHandler() bool {
	p, isProcedure := t.unit.Node.(syntax.Procedure)
	return isProcedure && p.Message != nil
}

func (t *tracer) global(node *reader.Node) *holder {
	global := t.Machine.Globals.Find(node.Text)
	if global == nil {
		return &holder{unknown: true, escapes: true}
	}
	h := holderOf(t.globals, &global.Header)
	h.unknown = len(t.Hidden()) > 0
	return h
}

func (t *tracer) bind(b syntax.Bind, into *holder) {
	if b.Target == nil {
		return
	}
	variable := t.variable(b.Target)
	t.all(b.Values, variable)
	variable.flowTo(into)
	if len(b.Values) > 1 || len(b.Values) == 1 && t.isList(&b.Values[0]) {
		t.lists[b.Target.Text] = true
	}
}

func (t *tracer) choose(s syntax.Switch, into *holder) {
	subject := t.operand(s.Subject)
	for _, clause := range s.Clauses {
		if clause.Label != nil {
			subject.compareWith(t.operand(clause.Label))
		}
		t.actions(clause.Actions, into)
	}
	into.giveConstant(Constant{Value: value.False})
}

func (t *tracer) count(loop syntax.Count, into *holder) {
	bounds := &holder{needs: needsNumber}
	t.expr(loop.Start, bounds)
	t.expr(loop.End, bounds)
	if loop.Variable != nil {
		t.variable(loop.Variable).giveTypes(value.Integers)
	}
	t.all(loop.Actions, nil)
	into.giveUnknown()
}

func (t *tracer) each(loop syntax.Each, into *holder) {
	var field *holder
	if loop.Variable != nil {
		field = t.variable(loop.Variable)
		holderOf(t.variables, loop.Variable.Text+syntax.IndexSuffix).giveTypes(value.Integers)
	}
	t.expr(loop.List, field)
	t.actions(loop.Actions, into)
	into.giveUnknown()
}

func (t *tracer) call(written syntax.Call, into *holder) {
	c := t.calls[written.Form.Pos]
	switch {
	case c == nil || c.Function == nil || c.Function.FromHost:
		t.all(written.Args, &holder{escapes: true})
		into.giveUnknown()
	case c.Function.Owner != nil:
		t.callProcedure(c, written.Args, into)
	case c.Effects.Has(eval.Calls | eval.Evaluates):
		t.callIndirectly(c, into)
	default:
		t.callBuiltIn(c, into)
	}
}

func (t *tracer) callProcedure(c *Call, args []reader.Node, into *holder) {
	key, _ := t.calleeOf(c)
	p := t.Index.procedure(key)
	t.fill(t.argumentsOf(p), args, false)
	for i := range args {
		if t.isList(&args[i]) {
			t.passedLists[passage{p, i}] = true
		}
	}
	holderOf(t.results, p).flowTo(into)
	// A generic function may have a built-in for a method, and a definition may have failed.
	if t.Machine.Functions.BuiltIn(c.Name()) != nil && key.function.Kind.Keyword == "defgeneric" || len(p.bodies) == 0 {
		into.giveUnknown()
	}
}

// callIndirectly is for a built-in that runs other code, such as send, funcall or eval.
func (t *tracer) callIndirectly(c *Call, into *holder) {
	lost := &holder{escapes: true}
	t.all(c.Args(), lost)
	if key, isNamed := t.calleeOf(c); isNamed {
		arguments := t.argumentsOf(t.Index.procedure(key)).writeFrom(0)
		arguments.giveUnknown()
	}
	into.giveUnknown()
}

func (t *tracer) callBuiltIn(c *Call, into *holder) {
	f, args := c.Function, c.Args()
	operands := make([]*holder, len(args))
	passesOn := false
	for i := range args {
		param, _ := f.ParamOf(args, i)
		operands[i] = t.operand(&args[i])
		operands[i].needs = needOf(param.Types) | needOf(f.Recognises)&needsNumber
		operands[i].escapes = mayStore(c, operands[i].needs)
		if keepsFields(f, param) {
			passesOn = true
			operands[i].flowTo(into)
		}
	}
	switch slot := c.Naming(eval.SlotName); {
	case f.Handling == eval.Compares:
		compareFirst(operands)
	case f.Order != 0:
		t.noteThresholds(args, operands)
	case f.Handling == eval.Formats:
		noteFormat(args, operands)
	case slot != nil && c.Naming(eval.FactName) != nil && slot.Kind == reader.Symbol:
		t.readSlot(t.templatesOf(c.Naming(eval.FactName)), slot.Text, into)
		return
	}
	switch {
	case passesOn:
	case f.Handling == eval.Recases && len(operands) == 1:
		recased := &holder{recases: true}
		operands[0].flowTo(recased)
		recased.flowTo(into)
	case c.Effects.Has(eval.Asks):
		into.giveTypes(typesOfAnswer(c))
	case f.Result&value.Multifields != 0:
		into.giveUnknown()
	default:
		into.giveTypes(f.Result)
	}
}

// mayStore reports whether a built-in can put an argument in a fact or an instance.
func mayStore(c *Call, needs need) bool {
	return c.Effects.Has(eval.Asserts) && needs != needsNumber || c.Effects.Has(eval.Changes) && needs == 0
}

// typesOfAnswer returns those of what a call reads. A whole line is a string, and
// at the keyboard nobody puts a word in quotes.
func typesOfAnswer(c *Call) value.Types {
	from, result := c.Naming(eval.LogicalName), c.Function.Result
	switch {
	case result == value.Lexemes:
		return value.Strings
	case from == nil || from.IsSymbol("t") || from.IsSymbol("stdin"):
		return result & (value.Numbers | value.Symbols)
	}
	return result
}

// keepsFields reports whether what a function is given for a parameter can come
// out in its result, as with create$ and nth$.
func keepsFields(f *eval.Function, param eval.Param) bool {
	givesFields := f.Result&value.Multifields != 0 || f.Result&value.Fields == value.Fields
	return f.Effects == eval.Pure && givesFields && param.Types&value.Multifields != 0 && f.Handling != eval.Compares
}

func compareFirst(operands []*holder) {
	for i := 1; i < len(operands); i++ {
		operands[0].compareWith(operands[i])
	}
}

func (t *tracer) noteThresholds(args []reader.Node, operands []*holder) {
	var thresholds []Constant
	for i := range args {
		if args[i].IsNumber() {
			thresholds = append(thresholds, t.constant(&args[i]))
		}
	}
	for _, operand := range operands {
		operand.thresholds = thresholds
	}
}

var directive = lazy.Regexp(`%[-+ #0-9.]*[a-zA-Z%]`)

// noteFormat gives the values of a format the needs of their directives.
func noteFormat(args []reader.Node, operands []*holder) {
	const first = 2
	if len(args) <= first || args[1].Kind != reader.String {
		return
	}
	values := operands[first:]
	for _, found := range directive().FindAllString(args[1].Text, -1) {
		if len(values) == 0 {
			return
		}
		switch found[len(found)-1] {
		case 's':
			values[0].needs = needsText
		case 'd', 'f', 'e', 'g', 'o', 'x', 'u':
			values[0].needs = needsNumber
		case 'c':
		default:
			continue
		}
		values = values[1:]
	}
}
