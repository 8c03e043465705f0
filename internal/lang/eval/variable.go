package eval

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Variable is a local variable of the routine being compiled.
type Variable struct {
	Name string
	// Slot is its index in [Machine.Locals], unless the Compiler's Outer has it.
	Slot int
	// Pos is where it is first mentioned.
	Pos reader.Pos
	// Given is set if it has a value when the routine starts.
	Given bool
	// Assigned holds the types that bind gives it.
	Assigned value.Types
	// Demands lists the calls that restrict its type.
	Demands []Demand

	// ReadOnly, if set, is the identifier of the error for binding it.
	ReadOnly string
	// ReadMember and WriteMember, if set, compile ?name:member and binding that.
	ReadMember  func(member string, pos reader.Pos) (Expr, error)
	WriteMember func(member string, pos reader.Pos, fields []Expr) (Expr, error)

	outer Code
	// original is the slot that keeps the given value for a bind without
	// one, or 0 if there is no such bind.
	original int
}

// A Demand is the use of a variable as an argument of a call.
type Demand struct {
	Site *Site
	Arg  int
}

// Types returns the types that the call accepts.
func (d Demand) Types() value.Types { return d.Site.Function.Param(d.Arg).Types }

// Variables returns the variables met so far, apart from scoped ones.
func (c *Compiler) Variables() []*Variable { return c.variables }

// Binds returns how many binds of local variables have been compiled.
func (c *Compiler) Binds() int { return c.binds }

// NewSlot returns the index of one more value in the routine's frame.
func (c *Compiler) NewSlot() int {
	c.slots++
	return c.slots - 1
}

// Parameter declares a variable that the caller fills in. Parameters declared
// first take the first slots of the frame, in order.
func (c *Compiler) Parameter(name string, pos reader.Pos) *Variable {
	v := &Variable{Name: name, Slot: c.NewSlot(), Pos: pos, Given: true}
	c.variables = append(c.variables, v)
	return v
}

// Scoped declares a variable, such as that of a loop, that hides any other of
// its name until [Compiler.EndScope]. Binding it is an error with the
// identifier readOnly.
func (c *Compiler) Scoped(name, readOnly string) *Variable {
	v := &Variable{Name: name, Slot: c.NewSlot(), Given: true, ReadOnly: readOnly}
	c.scoped = append(c.scoped, v)
	return v
}

// EndScope ends the scope of v, and of any declared after it.
func (c *Compiler) EndScope(v *Variable) { c.scoped = c.scoped[:slices.Index(c.scoped, v)] }

func (c *Compiler) lookup(name string) *Variable {
	for _, list := range [...][]*Variable{c.scoped, c.variables} {
		for _, v := range slices.Backward(list) {
			if v.Name == name {
				return v
			}
		}
	}
	return nil
}

// local returns the variable that node names, declaring it if it is new.
func (c *Compiler) local(node *reader.Node) *Variable {
	if v := c.lookup(node.Text); v != nil {
		return v
	}
	v := &Variable{Name: node.Text, Pos: node.Pos}
	if c.Outer != nil {
		v.outer = c.Outer(v.Name)
	}
	v.Given = v.outer != nil
	if !v.Given {
		v.Slot = c.NewSlot()
	}
	c.variables = append(c.variables, v)
	return v
}

// owner splits ?owner:member, if owner is a variable that has members.
func (c *Compiler) owner(node *reader.Node) (owner *Variable, member string) {
	if name, member := syntax.SplitMember(node.Text); member != "" {
		if v := c.lookup(name); v != nil && v.ReadMember != nil {
			return v, member
		}
	}
	return nil, ""
}

func (c *Compiler) variable(node *reader.Node) (Expr, error) {
	if syntax.IsGlobal(node) {
		return c.global(node)
	}
	if owner, member := c.owner(node); owner != nil {
		return owner.ReadMember(member, node.Pos)
	}
	v := c.local(node)
	expr := Expr{Code: v.outer, Types: value.Anything, Pos: node.Pos, Variable: v}
	if v.outer == nil {
		slot := v.Slot
		name := v.Name
		pos := node.Pos
		id := c.context.Unbound
		expr.Code = func(m *Machine) (value.Value, error) {
			if v := m.Locals[slot]; !v.IsZero() {
				return v, nil
			}
			return value.False, unbound(pos, id, name)
		}
	}
	return expr, nil
}

func unbound(pos reader.Pos, id, name string) error {
	return diag.At(pos, id, "the variable ?%s has no value", name).
		WithHint("give it one first, with (bind ?%s ...)", name)
}

// CheckDefined returns an error with the given identifier if the code reads a
// variable that nothing binds.
func (c *Compiler) CheckDefined(id string) error {
	var known []string
	var undefined *Variable
	for _, v := range c.variables {
		if v.Given || v.Assigned != 0 {
			known = append(known, "?"+v.Name)
		} else if undefined == nil {
			undefined = v
		}
	}
	if undefined == nil {
		return nil
	}
	return c.adviseUndefined(diag.At(undefined.Pos, id, "nothing gives the variable ?%s a value", undefined.Name),
		undefined, known)
}
