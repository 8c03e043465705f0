package eval

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Expands reports whether any of the arguments is a multifield to expand.
func Expands(args []Expr) bool {
	return slices.ContainsFunc(args, func(arg Expr) bool { return arg.spread })
}

// AppendExpanded appends the results of args to list, with the fields of each
// multifield that is to be expanded in its place.
func AppendExpanded(list []value.Value, args []Expr, results []value.Value) []value.Value {
	for i, v := range results {
		if args[i].spread {
			list = value.AppendFields(list, v)
		} else {
			list = append(list, v)
		}
	}
	return list
}

// Expand evaluates arguments, and returns what the call would have had if the
// fields of each multifield to expand had been written in its place.
func (m *Machine) Expand(args []Expr) ([]value.Value, error) {
	var values []value.Value
	for i := range args {
		arg := &args[i]
		v, err := arg.Code(m)
		switch {
		case err != nil:
			return nil, err
		case !arg.spread:
			values = append(values, v)
		case v.IsMultifield():
			values = append(values, v.Items()...)
		default:
			return nil, diag.At(arg.Pos, diag.ArgumentTypeID,
				"only a multifield can be expanded, but this is %s", v.Describe())
		}
	}
	return values, nil
}

// Single compiles an expression in a special form that takes one value there.
// It may be a multifield to expand, which must then have one field.
func (c *Compiler) Single(node *reader.Node) (Expr, error) {
	arg, err := c.Argument(node)
	return Only(arg), err
}

// Only is [Compiler.Single] for an argument that has been compiled.
func Only(arg Expr) Expr {
	if !arg.spread {
		return arg
	}
	args := []Expr{arg}
	return Expr{Types: value.Fields, Pos: arg.Pos, Code: func(m *Machine) (value.Value, error) {
		switch fields, err := m.Expand(args); {
		case err != nil:
			return value.False, err
		case len(fields) != 1:
			return value.False, diag.At(arg.Pos, diag.ArgumentCountID,
				"one value must stand here, but this expands to %d", len(fields)).
				WithHint("take a field with nth$")
		default:
			return fields[0], nil
		}
	}}
}

// Combine returns the value that several make when they are given to a variable
// or a slot: the one itself, or else a multifield.
func (m *Machine) Combine(values []value.Value) (value.Value, error) {
	if len(values) == 1 {
		return values[0], nil
	}
	joined, err := m.Join(values)
	if err != nil {
		return value.False, err
	}
	return joined, nil
}

// Join returns the multifield of all the fields of parts.
func (m *Machine) Join(parts []value.Value) (value.Value, error) {
	count := value.CountFields(parts)
	if err := m.Limits.CheckFields(count); err != nil {
		return Fail(err)
	}
	if m.Plain {
		return value.Flatten(parts), nil
	}
	return m.lists.Join(parts, count), nil
}
