package factlang

import (
	"slices"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A change is a compiled modify or duplicate.
type change struct {
	language *Language
	keyword  string
	retracts bool
	target   eval.Expr
	updates  []update
	// template is that of the fact last changed, for which the updates have
	// their slot's index.
	template *facts.Template
	indexes  []int
}

// An update is the new value of one slot.
type update struct {
	slot  string
	value eval.Operand
	// single is set if exactly one value is written.
	single bool
	// only is the value for a single slot, if it is written as a multifield to expand.
	only eval.Code
	pos  reader.Pos
}

func (l *Language) parseChange(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	expr, err := l.compileChange(c, form)
	if err != nil {
		err = diag.Advise(err, form, l.adviseChange)
	}
	return expr, err
}

func (l *Language) compileChange(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	written := syntax.ParseChange(form)
	ch := &change{language: l, keyword: form.Head(), retracts: written.Retracts()}
	target := written.Target
	isIndex := target != nil && spellsIndex(target)
	switch {
	case target == nil || target.IsConstant() && !isIndex:
		return eval.Expr{}, diag.At(form.Pos, diag.ArgumentTypeID, "%s needs a fact address or index first", ch.keyword)
	case isIndex && !c.IsCommand() && !c.Dialect.TakesIndexInCode:
		return eval.Expr{}, diag.At(target.Pos, "TMPLTFUN1", "%s can take a fact's index only at the prompt", ch.keyword).
			WithHint("bind the fact in the conditions, as in ?f <- (PATTERN), and write (%s ?f ...); %s",
				ch.keyword, dialect.Advice)
	}
	var err error
	ch.target, err = c.Expr(target)
	if err != nil {
		return eval.Expr{}, err
	}
	var known *facts.Template
	// The variable of a loop or query hides a pattern's of the same name.
	if v := ch.target.Variable; c.Known != nil && v != nil && v.ReadOnly == "" {
		known, _ = c.Known(v.Name).(*facts.Template)
	}
	for i := range written.Updates {
		u, err := compileUpdate(c, known, &written.Updates[i], written.Updates[:i])
		if err != nil {
			return eval.Expr{}, err
		}
		ch.updates = append(ch.updates, u)
	}
	return eval.Expr{Code: ch.run}, nil
}

func spellsIndex(n *reader.Node) bool {
	return n.Kind == reader.Integer || n.Kind == reader.Symbol && isLabel(value.Symbol(n.Text))
}

func isChangeable(t *facts.Template) bool { return !t.Ordered && t.Variable == nil }

func compileUpdate(c *eval.Compiler, known *facts.Template, form *reader.Node, before []reader.Node) (update, error) {
	if err := checkSlotForm(form, before); err != nil {
		return update{}, err
	}
	fields, err := compileFields(c, form.Args())
	if err == nil && known != nil && isChangeable(known) {
		var i int
		i, err = SlotOf(known, form, nil)
		if err == nil {
			err = checkSlot(c, known, &known.Slots[i], form, fields)
		}
	}
	u := update{slot: form.Head(), single: len(fields) == 1, pos: form.Pos}
	if u.single {
		u.value = fields[0].Operand()
		if eval.Expands(fields) {
			u.only = eval.Only(fields[0]).Code
		}
	} else {
		u.value = new(eval.Concatenation(fields, form.Pos)).Operand()
	}
	return u, err
}

func (ch *change) run(m *eval.Machine) (value.Value, error) {
	target, err := ch.target.Code(m)
	if err != nil {
		return value.False, err
	}
	old, err := ch.language.LiveFact(target)
	switch {
	case err != nil && (target.Is(value.Integers|value.FactAddresses) || isLabel(target)):
		return value.False, m.Recover(diag.Locate(err, ch.target.Pos))
	case err != nil:
		return value.False, diag.Locate(err, ch.target.Pos)
	case !isChangeable(old.Template()):
		m.Report(diag.Warn(ch.target.Pos, "FUZZYSLOT2", "%s does nothing to %s, which has no named slots", ch.keyword, old).
			WithHint("retract the fact and assert another"))
		return value.False, nil
	}
	room := m.Push(len(old.Values()))
	result, err := ch.apply(m, old, room)
	m.Pop(room)
	return result, err
}

func (ch *change) apply(m *eval.Machine, old *facts.Fact, values []value.Value) (value.Value, error) {
	t := old.Template()
	// The new values may retract the fact, and then try to delete its template.
	defer t.Hold()()
	if err := ch.compute(m, old, values); err != nil {
		return value.False, err
	}
	values, err := ch.language.Fit(t, values)
	if err != nil {
		return value.False, ch.language.misfit(t, diag.Locate(err, ch.target.Pos))
	}
	result, err := ch.store(old, values)
	if err != nil {
		return result, ch.language.excuseRefusal(diag.Locate(err, ch.target.Pos))
	}
	return result, nil
}

func (ch *change) store(old *facts.Fact, values []value.Value) (value.Value, error) {
	l := ch.language
	if !ch.retracts {
		return l.Assert(old.Template(), values, certainty.Certain)
	}
	if !l.m.Dialect.ModifiesInPlace && slices.EqualFunc(values, old.Values(), value.Value.Equal) {
		l.unchanged.count++
		l.unchanged.pos = ch.target.Pos
	}
	return l.resultOf(l.Replace(old, values))
}

func (ch *change) compute(m *eval.Machine, old *facts.Fact, values []value.Value) error {
	if old.Template() != ch.template {
		if err := ch.resolve(old.Template()); err != nil {
			return err
		}
	}
	for n, i := range ch.indexes {
		u := &ch.updates[n]
		values[i] = u.value.Peek(m)
		if values[i].IsZero() {
			code := u.value.Code
			if u.only != nil && !old.Template().Slots[i].Multi {
				code = u.only
			}
			var err error
			values[i], err = code(m)
			if err != nil {
				return err
			}
		}
	}
	// The other slots are read last, since the new values may have modified the fact in place.
	for i, v := range old.Values() {
		if values[i].IsZero() {
			values[i] = v
		}
	}
	return nil
}

func (ch *change) resolve(t *facts.Template) error {
	indexes := make([]int, len(ch.updates))
	for n, u := range ch.updates {
		i, err := SlotNamed(t, u.slot)
		if err != nil {
			return diag.Locate(err, u.pos)
		}
		indexes[n] = i
		if !u.single && !t.Slots[i].Multi {
			d := diag.From(SingleField(u.pos, t, &t.Slots[i]))
			d.ID = "TMPLTFUN2"
			return d
		}
	}
	ch.template, ch.indexes = t, indexes
	return nil
}
