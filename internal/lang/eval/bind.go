package eval

import (
	"cmp"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func bindFunction() Function {
	return Function{
		Name: "bind", Syntax: "(bind VARIABLE [VALUE...])",
		Result: value.Anything, Effects: Changes, EffectsFor: bindEffects, Parse: (*Compiler).bind,
		Help: "Gives a variable a value, as in (bind ?total 0). Several values make a multifield. " +
			"With no value, the variable is put back as it was at the start.",
		Example: "(bind ?total (+ 2 3))",
	}
}

// bindEffects counts a local variable as part of the code around the call.
func bindEffects(args []reader.Node) Effects {
	if len(args) == 0 || syntax.IsGlobal(&args[0]) {
		return Changes
	}
	if strings.Contains(args[0].Text, ":") { // It is a slot, as in ?self:state.
		return Changes
	}
	return Pure
}

func (c *Compiler) bind(form *reader.Node) (Expr, error) {
	written := syntax.ParseBind(form)
	target := written.Target
	if target == nil {
		return Expr{}, diag.Syntax(syntax.PosOf(form, form.Args()), "bind needs a variable first").
			WithHint("write (bind ?name VALUE)")
	}
	fields, err := c.Arguments(written.Values)
	if err != nil {
		return Expr{}, err
	}
	bind := c.bindLocal
	if syntax.IsGlobal(target) {
		bind = c.bindGlobal
	} else if owner, member := c.owner(target); owner != nil && owner.WriteMember != nil {
		c.binds++
		return owner.WriteMember(member, target.Pos, fields)
	}
	switch {
	case len(fields) == 0:
		return bind(target, nil)
	case Expands(fields):
		return bindExpanded(bind, target, fields, c.NewSlot())
	case len(fields) == 1:
		return bind(target, &fields[0])
	}
	return bind(target, new(Concatenation(fields, form.Pos)))
}

// A binder compiles a bind of the target to the result of source or, if that is
// nil, to what it was at the start.
type binder func(target *reader.Node, source *Expr) (Expr, error)

// bindExpanded compiles a bind whose number of values is known only when it
// runs. The value is handed over in a spare slot of the frame.
func bindExpanded(bind binder, target *reader.Node, fields []Expr, spare int) (Expr, error) {
	restore, err := bind(target, nil)
	if err != nil {
		return Expr{}, err
	}
	assign, err := bind(target, &Expr{Types: value.Anything, Code: func(m *Machine) (value.Value, error) {
		return m.Locals[spare], nil
	}})
	pos := target.Pos
	return Expr{Code: func(m *Machine) (value.Value, error) {
		values, err := m.Expand(fields)
		if err != nil {
			return value.False, err
		}
		if len(values) == 0 {
			return restore.Code(m)
		}
		if m.Locals[spare], err = m.Combine(values); err != nil {
			return value.False, diag.Locate(err, pos)
		}
		return assign.Code(m)
	}}, err
}

func (c *Compiler) bindLocal(target *reader.Node, source *Expr) (Expr, error) {
	c.binds++
	v := c.local(target)
	if v.ReadOnly != "" || v.outer != nil {
		return Expr{}, diag.At(target.Pos, cmp.Or(v.ReadOnly, "FUZZYBIND1"),
			"?%s cannot be given another value here", v.Name).
			WithHint("bind a variable of another name")
	}
	if source == nil {
		return c.unbind(v), nil
	}
	v.Assigned |= source.Types
	slot, code := v.Slot, source.Code
	return Expr{Code: func(m *Machine) (value.Value, error) {
		result, err := code(m)
		if err == nil {
			m.Locals[slot] = result
		}
		return result, err
	}}, nil
}

func (c *Compiler) unbind(v *Variable) Expr {
	v.Assigned |= value.Anything
	if v.original == 0 {
		v.original = c.NewSlot()
	}
	slot, original := v.Slot, v.original
	return Expr{Code: func(m *Machine) (value.Value, error) {
		m.Locals[slot] = m.Locals[original]
		return value.False, nil
	}}
}
