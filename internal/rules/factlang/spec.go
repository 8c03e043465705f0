package factlang

import (
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A spec is a fact as a program writes it, compiled.
type spec struct {
	language *Language
	template *facts.Template
	pos      reader.Pos
	// parts holds the fields of an ordered fact, or else one for each slot.
	parts []eval.Operand
	// factor is the stated certainty, if there is one.
	factor *eval.Expr
	// plain holds the types that every part can have and need no fitting.
	plain value.Types
}

// compileFacts compiles facts, each with an optional certainty, into the
// expression that asserts them.
func (l *Language) compileFacts(c *eval.Compiler, list syntax.FactList) (eval.Expr, error) {
	var asserts []eval.Expr
	form := list.List
	for fact := range list.All() {
		s, err := l.compileFact(c, fact.Form)
		if err == nil {
			err = s.compileFactor(c, fact)
		}
		if err != nil {
			return eval.Expr{}, diag.Advise(err, form, adviseFacts)
		}
		asserts = append(asserts, eval.Expr{Code: s.code(), Types: value.FactAddresses | value.Booleans, Pos: s.pos})
	}
	if len(asserts) == 1 {
		return asserts[0], nil
	}
	// Several facts are a block of actions, and fail as one does.
	all := eval.Sequence(asserts, form.Pos).Code
	return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) { return eval.Outcome(all(m)) }, Pos: form.Pos}, nil
}

// compileFactor compiles the certainty of a fact, if one is stated.
func (s *spec) compileFactor(c *eval.Compiler, fact syntax.Fact) error {
	if fact.Certainty == nil {
		return fact.Fault
	}
	factor, err := c.Expr(fact.Certainty)
	if err == nil && factor.IsConstant() {
		_, err = Factor(factor.Const)
	}
	s.factor = &factor
	return diag.Locate(err, fact.Certainty.Pos)
}

// Factor returns v as a certainty factor.
func Factor(v value.Value) (float64, error) {
	if !v.IsNumber() {
		return 0, diag.New(diag.CertaintyID, "a certainty factor is a number from 0 to 1, not %s", v.Describe())
	}
	if err := certainty.Check(v.Float()); err != nil {
		return 0, diag.New(diag.CertaintyID, "%w", err)
	}
	return v.Float(), nil
}

func (l *Language) compileFact(c *eval.Compiler, form *reader.Node) (*spec, error) {
	t, err := l.TemplateOf(form)
	if err != nil {
		return nil, err
	}
	c.Use(t)
	var parts []eval.Expr
	plain := plainTypes(t)
	switch {
	case t.Ordered:
		parts, err = compileFields(c, form.Args())
		if err != nil {
			err = l.NotOrdered(t, form, err)
		}
	case t.Variable != nil:
		parts = make([]eval.Expr, 1)
		parts[0], err = l.compileFuzzy(c, t, form)
		if parts[0].Types == value.FuzzyValues {
			plain = value.FuzzyValues // The set is written out, and so is one of t.
		}
	default:
		parts, err = l.compileSlots(c, t, form)
	}
	return &spec{language: l, template: t, pos: form.Pos, parts: eval.Operands(parts), plain: plain}, err
}

func compileFields(c *eval.Compiler, nodes []reader.Node) ([]eval.Expr, error) {
	for i := range nodes {
		if node := &nodes[i]; !node.IsConstant() && !node.IsVariable() && node.Kind != reader.List {
			return nil, diag.At(node.Pos, diag.SyntaxID,
				"%s belongs in a pattern, and cannot be a value in a fact", node.Pos.Text())
		}
	}
	return c.Arguments(syntax.WithoutEquals(nodes))
}

// compileFuzzy compiles the value in form, which is a fuzzy fact or slot.
func (l *Language) compileFuzzy(c *eval.Compiler, t *facts.Template, form *reader.Node) (eval.Expr, error) {
	set := syntax.ParseSet(form, form.Args())
	if variable := set.Variable(); variable != nil {
		return c.Expr(variable)
	}
	return l.Sets.Compile(c, t.Variable, set.Unmarked())
}

func (l *Language) compileSlots(c *eval.Compiler, t *facts.Template, form *reader.Node) ([]eval.Expr, error) {
	parts, nodes := make([]eval.Expr, len(t.Slots)), form.Args()
	for n := range nodes {
		i, err := SlotOf(t, &nodes[n], nodes[:n])
		if err != nil {
			return nil, err
		}
		if slot := &t.Slots[i]; slot.Fuzzy != nil {
			parts[i], err = l.compileFuzzy(c, slot.Fuzzy, &nodes[n])
		} else {
			parts[i], err = compileSlot(c, t, slot, &nodes[n])
		}
		if err != nil {
			return nil, err
		}
	}
	for i := range parts {
		switch slot := &t.Slots[i]; {
		case parts[i].Code != nil:
		case slot.Default.Required:
			return nil, diag.Locate(NoDefault(t, slot), form.Pos)
		case slot.Default.Dynamic != nil:
			parts[i].Code = slot.Default.Eval
		default:
			parts[i] = eval.Constant(slot.Default.Value, form.Pos)
		}
	}
	return parts, nil
}

func compileSlot(c *eval.Compiler, t *facts.Template, slot *facts.Slot, form *reader.Node) (eval.Expr, error) {
	fields, err := compileFields(c, form.Args())
	if err == nil {
		err = checkSlot(c, t, slot, form, fields)
	}
	switch {
	case err != nil:
		return eval.Expr{}, err
	case slot.Multi:
		return eval.Concatenation(fields, form.Pos), nil
	}
	return eval.Only(fields[0]), nil
}

// checkSlot checks the fields that form gives a slot, as far as they are known.
func checkSlot(c *eval.Compiler, t *facts.Template, slot *facts.Slot, form *reader.Node, fields []eval.Expr) error {
	isSingle := len(fields) == 1 && fields[0].Types != value.Multifields && form.Items[1].Kind != reader.MultiVariable
	if !slot.Multi && !isSingle {
		return SingleField(form.Pos, t, slot)
	}
	// The place is put into words only if there is something to say about it.
	if !c.Settings.StaticChecking || slot.Constraint.CheckExprs(fields, slot.Multi, "") == nil {
		return nil
	}
	return diag.Locate(slot.Constraint.CheckExprs(fields, slot.Multi, Place(t, slot)), form.Pos)
}

// code returns the code that asserts the fact.
func (s *spec) code() eval.Code {
	var types value.Types
	for i := range s.parts {
		types |= s.parts[i].Constant().Kind().Types()
	}
	if types&^s.plain != 0 {
		return s.assert
	}
	values := make([]value.Value, len(s.parts))
	for i := range values {
		values[i] = s.parts[i].Constant()
	}
	s.parts = nil
	return func(m *eval.Machine) (value.Value, error) { return s.assertFitted(m, values, nil) }
}

// assert is the code of a fact that has something to compute.
func (s *spec) assert(m *eval.Machine) (result value.Value, err error) {
	values := m.Push(len(s.parts))
	var types value.Types
	for i := range values {
		v := s.parts[i].Peek(m)
		if v.IsZero() {
			var failure error
			v, failure = s.parts[i].Code(m)
			if failure != nil {
				err = diag.Chain(err, failure)
				if s.template.HasFuzzy() || diag.IsAbort(failure) {
					m.Pop(values)
					return value.False, err
				}
			}
		}
		values[i], types = v, types|v.Kind().Types()
	}
	if types&^s.plain == 0 {
		result, err = s.assertFitted(m, values, err)
	} else {
		result, err = s.fitAndAssert(m, values, err)
	}
	m.Pop(values)
	return result, err
}

func (s *spec) fitAndAssert(m *eval.Machine, values []value.Value, failure error) (value.Value, error) {
	if s.template.Ordered {
		// The fact takes a copy, so its fields need no memory of their own meanwhile.
		if count := value.CountFields(values); count <= min(mostOnStack, m.Limits.Fields) {
			room := m.Push(count)
			result, err := s.assertFitted(m, value.AppendFields(room[:0], values...), failure)
			m.Pop(room)
			return result, err
		}
	}
	values, err := s.language.Fit(s.template, values)
	if err != nil {
		return value.False, diag.Chain(failure, s.language.misfit(s.template, diag.Locate(err, s.pos)))
	}
	return s.assertFitted(m, values, failure)
}

// mostOnStack keeps one huge fact from leaving the machine a huge stack.
const mostOnStack = 1024

// assertFitted asserts the values of the fact, whose parts may have had a failure.
func (s *spec) assertFitted(m *eval.Machine, values []value.Value, failure error) (value.Value, error) {
	if failure != nil && s.template.Ordered {
		// As in CLIPS, the fact is asserted all the same, but bare.
		values = nil
	}
	factor := certainty.Certain
	if s.factor != nil {
		v, err := s.factor.Code(m)
		if err != nil {
			return value.False, diag.Chain(failure, err)
		}
		factor, err = Factor(v)
		if err != nil {
			return s.refuse(m, failure, diag.Locate(err, s.factor.Pos))
		}
	}
	result, err := s.language.Assert(s.template, values, factor)
	if err != nil || failure != nil {
		return result, diag.Chain(failure, s.language.excuseRefusal(diag.Locate(err, s.pos)))
	}
	return result, nil
}

// refuse reports why a fact is not asserted. That alone does not stop the actions.
func (s *spec) refuse(m *eval.Machine, failure, reason error) (value.Value, error) {
	reason = diag.Locate(reason, s.pos)
	if failure != nil || diag.IsAbort(reason) {
		return value.False, diag.Chain(failure, reason)
	}
	m.Report(reason)
	return value.False, nil
}

// excuseRefusal takes the error of a change to the facts. If a rule's test has
// asked for the change, which is then refused, that is reported and the test goes on.
func (l *Language) excuseRefusal(err error) error {
	if l.network.Busy() {
		return l.m.Recover(err)
	}
	return err
}
