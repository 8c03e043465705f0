package constraint

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Default says what a slot holds when no value is given. The zero Default
// is one still to be derived from the slot's constraint.
type Default struct {
	// Required is set for (default ?NONE).
	Required bool
	// Value is a static default, and Dynamic one that is evaluated each time.
	Value   value.Value
	Dynamic *eval.Routine

	parts []eval.Expr
	pos   reader.Pos
}

// IsDerived reports whether the default was left out or is ?DERIVE.
func (d *Default) IsDerived() bool { return !d.Required && !d.pos.IsValid() }

// ParseDefault reads a default or default-dynamic attribute, and evaluates
// the first.
func (p *Parser) ParseDefault(node *reader.Node, multi bool) (Default, error) {
	args, static := node.Args(), node.Head() == "default"
	if static && len(args) == 1 && args[0].Kind == reader.Variable &&
		(args[0].Text == "NONE" || args[0].Text == "DERIVE") {
		return Default{Required: args[0].Text == "NONE"}, nil
	}
	c := p.Machine.NewCompiler(eval.InCommand)
	parts, err := c.Arguments(args)
	if err != nil {
		return Default{}, err
	}
	if c.CheckDefined("") != nil {
		return Default{}, diag.Syntax(c.Variables()[0].Pos,
			"a default cannot use a local variable; ?NONE and ?DERIVE stand alone")
	}
	body := eval.Concatenation(parts, node.Pos)
	if !multi {
		if len(parts) != 1 || parts[0].Types&value.Fields == 0 {
			return Default{}, notSingle(node.Pos)
		}
		body = parts[0]
	}
	routine, err := c.Finish(body)
	if err != nil || !static {
		return Default{Dynamic: routine, parts: parts, pos: node.Pos}, err
	}
	v, err := routine.Initial(p.Machine)
	if err == nil && !multi && !v.IsZero() && !v.Is(value.Fields) {
		err = notSingle(node.Pos)
	}
	return Default{Value: v, parts: parts, pos: node.Pos}, err
}

func notSingle(pos reader.Pos) error {
	return diag.At(pos, "DEFAULT1", "the default of a single-field slot must be exactly one value").
		WithHint("make the slot a multislot to give it none or several")
}

// Settle derives the default if there is none, and otherwise checks it
// against the constraint of its slot.
func (d *Default) Settle(m *eval.Machine, c *Constraint, multi bool, place string) (err error) {
	switch {
	case d.Required || !d.IsDerived() && !m.Settings.StaticChecking:
	case d.Value.IsZero() || d.IsDerived():
		d.Value = c.Derive(multi)
		if !d.IsDerived() {
			err = c.CheckExprs(d.parts, multi, place)
		}
	default:
		err = c.Check(d.Value, place)
	}
	return diag.Locate(err, d.pos)
}

// Uses returns the constructs that a dynamic default refers to.
func (d *Default) Uses() []*construct.Header {
	if d.Dynamic == nil {
		return nil
	}
	return d.Dynamic.Uses
}

// Eval returns the default of a slot that is not Required.
func (d *Default) Eval(m *eval.Machine) (value.Value, error) {
	if d.Dynamic != nil {
		return d.Dynamic.Eval(m)
	}
	return d.Value, nil
}

// CheckExprs returns an error if the expressions that fill a slot are sure to
// break the constraint.
func (c *Constraint) CheckExprs(exprs []eval.Expr, multi bool, place string) error {
	least, most := 0, 0
	for i := range exprs {
		if exprs[i].Types&value.Multifields != 0 {
			most = Unlimited
			continue
		}
		least++
		if most != Unlimited {
			most++
		}
	}
	if multi {
		if err := c.CheckCount(least, most, place); err != nil {
			return err
		}
	}
	for i := range exprs {
		var err error
		switch e := &exprs[i]; {
		case e.IsConstant():
			err = c.checkField(e.Const, place)
		case presumedTypes(e)&(c.Types|value.Multifields|value.Voids) == 0:
			err = violation("%s holds %s, not %s", place, c.Types, e.Describe())
		}
		if err != nil {
			return diag.Locate(err, exprs[i].Pos)
		}
	}
	return nil
}

// presumedTypes returns the types that CLIPS lets an expression fill a slot
// with. It is lax about some calls, and programs that rely on that must load.
func presumedTypes(e *eval.Expr) value.Types {
	switch {
	case e.Types == value.Integers:
		return value.Anything
	case e.Call != nil && (e.Call.Function.Name == "str-cat" || e.Call.Function.Name == "sym-cat"):
		return value.Symbols | value.Strings
	}
	return e.Types
}
