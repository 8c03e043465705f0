package factlang

import (
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Literal returns the template and values of a fact that is written with
// constants alone. It checks what assert checks, but compiles nothing and keeps
// no part of form.
func (l *Language) Literal(form *reader.Node) (*facts.Template, []value.Value, error) {
	t, err := l.TemplateOf(form)
	if err != nil {
		return nil, nil, err
	}
	// A hedge or a dynamic default may try to delete the template.
	defer t.Hold()()
	values, err := l.literalValues(t, form)
	if err != nil {
		return nil, nil, diag.Locate(err, form.Pos)
	}
	return t, values, nil
}

func (l *Language) literalValues(t *facts.Template, form *reader.Node) ([]value.Value, error) {
	nodes := form.Args()
	switch {
	case t.Ordered:
		fields, err := l.literalFields(nodes)
		if err != nil {
			return nil, l.NotOrdered(t, form, err)
		}
		return fields, nil
	case t.Variable != nil:
		set, err := l.LiteralSet(t.Variable, form)
		return []value.Value{set}, err
	}
	values := make([]value.Value, len(t.Slots))
	for n := range nodes {
		i, err := SlotOf(t, &nodes[n], nodes[:n])
		if err != nil {
			return nil, err
		}
		values[i], err = l.literalSlot(t, &t.Slots[i], &nodes[n])
		if err != nil {
			return nil, err
		}
	}
	return l.Complete(t, values)
}

func (l *Language) literalFields(nodes []reader.Node) ([]value.Value, error) {
	if err := l.m.Limits.CheckFields(len(nodes)); err != nil {
		return nil, err
	}
	fields := make([]value.Value, len(nodes))
	for i := range nodes {
		if !nodes[i].IsConstant() {
			return nil, notLiteral(&nodes[i])
		}
		fields[i] = l.m.Symbols.Constant(&nodes[i])
	}
	return fields, nil
}

func notLiteral(node *reader.Node) error {
	return diag.Syntax(node.Pos, "a file of facts can hold only constants, not %s", node.Pos.Text()).
		WithHint("to compute values, use a deffacts, or assert in a batch file")
}

func (l *Language) literalSlot(t *facts.Template, slot *facts.Slot, form *reader.Node) (value.Value, error) {
	var v value.Value
	nodes, pos := form.Args(), form.Pos
	switch {
	case slot.Fuzzy != nil:
		return l.LiteralSet(slot.Fuzzy.Variable, form)
	case !slot.Multi && len(nodes) == 1 && nodes[0].IsConstant():
		v, pos = l.m.Symbols.Constant(&nodes[0]), nodes[0].Pos
	default:
		fields, err := l.literalFields(nodes)
		if err != nil {
			return v, err
		}
		if !slot.Multi {
			return v, SingleField(pos, t, slot)
		}
		v = value.Multifield(fields)
	}
	if err := l.CheckConstant(t, slot, v); err != nil {
		return v, diag.Locate(err, pos)
	}
	return v, nil
}

// CheckConstant returns an error if a program may not write v in a slot.
func (l *Language) CheckConstant(t *facts.Template, slot *facts.Slot, v value.Value) error {
	if !l.m.Settings.StaticChecking || slot.Constraint.Check(v, "") == nil {
		return nil
	}
	return slot.Constraint.Check(v, Place(t, slot))
}

// LiteralSet returns the value in a fuzzy fact or slot that is written with
// constants alone.
func (l *Language) LiteralSet(v *fuzzy.Variable, form *reader.Node) (value.Value, error) {
	for _, node := range form.Args() {
		if node.IsVariable() {
			return value.Void, notLiteral(&node)
		}
		for i := range node.Items {
			if !node.Items[i].IsConstant() {
				return value.Void, notLiteral(&node.Items[i])
			}
		}
	}
	set, err := l.Sets.Compile(l.m.NewCompiler(eval.InCommand), v, syntax.ParseSet(form, form.Args()).Unmarked())
	if err == nil && !set.IsConstant() {
		return value.Void, diag.At(form.Pos, "FUZZYSET3", "a term that is computed from inputs cannot be loaded as a fact").
			WithHint("write its number X as the points (X 0) (X 1) (X 0)")
	}
	return set.Const, err
}

// Complete is [Language.Fit] for values of which some may be zero. Those slots
// get their defaults.
func (l *Language) Complete(t *facts.Template, values []value.Value) ([]value.Value, error) {
	for i := range values {
		if !values[i].IsZero() {
			continue
		}
		slot := &t.Slots[i]
		if slot.Default.Required {
			return nil, NoDefault(t, slot)
		}
		var err error
		values[i], err = slot.Default.Eval(l.m)
		if err != nil {
			return nil, err
		}
	}
	return l.Fit(t, values)
}
