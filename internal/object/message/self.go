package message

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file is how a handler reaches the slots of its receiver, as ?self:slot
// or as an accessor.

// A slotRef refers to one definition of a slot, in whichever instance has it.
type slotRef struct {
	slot *class.Slot
	// index is the slot's place in the class that was met last, and mostly in its relatives.
	index int
}

// locate returns the receiver, for which r.index is then good.
func (r *slotRef) locate(receiver value.Value) (*instance.Instance, error) {
	self := instance.Of(receiver)
	if self.Deleted() {
		return nil, instance.Stale(receiver)
	}
	if c := self.Class(); r.index >= len(c.Slots) || c.Slots[r.index] != r.slot {
		index := c.SlotIndex(r.slot.Name)
		if index < 0 || c.Slots[index] != r.slot {
			return nil, diag.New("MSGPASS3", "the handler uses %s, which %s does not inherit",
				r.slot.Place(), self.Title()).
				WithHint("where subclasses redefine a slot, make it public and use dynamic-get and dynamic-put")
		}
		r.index = index
	}
	return self, nil
}

func (r *slotRef) read(receiver value.Value) (value.Value, error) {
	self, err := r.locate(receiver)
	if err != nil {
		return value.False, err
	}
	return self.Slot(r.index), nil
}

func (r *slotRef) write(receiver value.Value, values []value.Value) (value.Value, error) {
	self, err := r.locate(receiver)
	if err != nil {
		return value.False, err
	}
	return self.Write(r.index, values...)
}

// AddAccessors gives a new class the get- and put- handlers that its slots ask for.
func (d *Dispatcher) AddAccessors(c *class.Class) {
	for _, slot := range c.OwnSlots {
		ref := &slotRef{slot: slot}
		if slot.Getter {
			d.AddSystem(c, "get-"+slot.Name, procedure.Parameters{Required: 1},
				func(_ *eval.Machine, args []value.Value) (value.Value, error) {
					return ref.read(args[0])
				})
		}
		if slot.Putter {
			d.AddSystem(c, "put-"+slot.Name, procedure.Parameters{Required: 1, Wildcard: true},
				func(_ *eval.Machine, args []value.Value) (value.Value, error) {
					if slot.Multi && len(args) == 1 {
						return ref.write(args[0], []value.Value{value.Empty})
					}
					return ref.write(args[0], args[1:])
				})
		}
	}
}

// declareSelf makes ?self the first parameter of a handler of the class.
func declareSelf(c *eval.Compiler, owner *class.Class, pos reader.Pos) {
	self := c.Parameter("self", pos)
	self.ReadOnly = "MSGPSR5"
	self.ReadMember = func(name string, pos reader.Pos) (eval.Expr, error) {
		ref, err := newSlotRef(owner, name)
		if err != nil {
			return eval.Expr{}, diag.Entail(diag.Locate(err, pos),
				diag.At(pos, diag.UndefinedVariableID, "so ?self:%s stands for nothing", name))
		}
		return eval.Expr{Types: value.Values, Pos: pos, Code: func(m *eval.Machine) (value.Value, error) {
			v, err := ref.read(m.Locals[self.Slot])
			return v, diag.Locate(err, pos)
		}}, nil
	}
	self.WriteMember = func(name string, pos reader.Pos, fields []eval.Expr) (eval.Expr, error) {
		ref, err := newSlotRef(owner, name)
		if err == nil {
			err = checkWrite(c, ref.slot, fields)
		}
		return eval.Expr{Code: ref.writer(self.Slot, fields, pos)}, diag.Locate(err, pos)
	}
}

func newSlotRef(owner *class.Class, name string) (*slotRef, error) {
	if token, _ := reader.NewScanner(reader.NewSource("", name, 1), reader.Limits{}).Next(); token.Kind != reader.Symbol {
		return nil, diag.New("MSGPSR7", "expected the name of a slot after ?self:, but found %s", name)
	}
	index, err := owner.SlotNamed("MSGPSR6", name)
	if err != nil {
		return nil, err
	}
	return &slotRef{slot: owner.Slots[index]}, owner.Slots[index].CheckVisible(owner)
}

func checkWrite(c *eval.Compiler, slot *class.Slot, fields []eval.Expr) error {
	switch {
	case slot.Access == class.ReadOnly:
		return slot.Denied()
	case c.Settings.StaticChecking:
		return slot.Constraint.CheckExprs(fields, true, slot.Place())
	}
	return nil
}

// writer returns the code that binds the slot of the receiver, which is at self in the frame.
func (r *slotRef) writer(self int, exprs []eval.Expr, pos reader.Pos) eval.Code {
	fields, expands := eval.Codes(exprs), eval.Expands(exprs)
	return func(m *eval.Machine) (v value.Value, err error) {
		values := m.Push(len(fields))
		defer m.Pop(values)
		for i, field := range fields {
			if values[i], err = field(m); err != nil {
				return value.False, err
			}
		}
		written := values
		if expands {
			written = eval.AppendExpanded(nil, exprs, values)
		}
		v, err = r.write(m.Locals[self], written)
		return v, diag.Locate(err, pos)
	}
}
