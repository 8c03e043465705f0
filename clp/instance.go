package clp

import (
	"context"
	"iter"
	"maps"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/object/instlang"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// An Instance is a handle to an instance of a class. Once that has been
// deleted, even by a reset or a clear, it keeps its last values, and nothing
// more can be done to it. The zero Instance counts as deleted.
type Instance struct {
	i    *instance.Instance
	home *Environment
}

// Deleted reports whether the instance has left its environment.
func (i Instance) Deleted() bool { return i.i == nil || i.i.Deleted() }

// Name returns the name of the instance, without its brackets.
func (i Instance) Name() string {
	if i.i == nil {
		return ""
	}
	return i.i.Name().Text()
}

// Class returns the name of the instance's own class.
func (i Instance) Class() string {
	if i.i == nil {
		return ""
	}
	return i.i.Class().Name
}

// Address returns the value by which programs refer to this very instance,
// whatever becomes of its name.
func (i Instance) Address() Value {
	if i.i == nil {
		return Value{}
	}
	return i.home.wrap(i.i.Address())
}

// Slot returns the value of a slot, which is void if there is no such slot.
// It sends no message.
func (i Instance) Slot(name string) Value {
	if i.i != nil {
		if index := i.i.Class().SlotIndex(name); index >= 0 {
			return i.home.wrap(i.i.Slot(index))
		}
		i.home.warnOfSlip(i.Class(), name, slices.Sorted(maps.Keys(i.Slots())))
	}
	return Value{}
}

// Slots returns the values of all the slots, inherited ones too.
func (i Instance) Slots() Slots {
	slots := make(Slots)
	if i.i != nil {
		for index, slot := range i.i.Class().Slots {
			slots[slot.Name] = i.home.wrap(i.i.Slot(index))
		}
	}
	return slots
}

// String returns the instance as the message print shows it, but on one line.
func (i Instance) String() string {
	if i.i == nil {
		return ""
	}
	return i.i.Describe(" ")
}

// Instance returns the instance at an instance address, and whether v is one.
// For a name, use [Environment.FindInstance].
func (v Value) Instance() (Instance, bool) {
	i := instance.Of(v.v)
	return Instance{i, v.home}, i != nil
}

// FindInstance returns the instance with a name, given without its brackets,
// and whether there is one.
func (e *Environment) FindInstance(name string) (Instance, bool) {
	i := e.objects.instances.Find(name)
	return Instance{i, e}, i != nil
}

// Instances yields all the instances, oldest first, [initial-object] among
// them. Those made meanwhile are left out.
func (e *Environment) Instances() iter.Seq[Instance] { return e.InstancesOf("OBJECT") }

// InstancesOf is [Environment.Instances] for the instances of one class, if
// there is one, and of its subclasses.
func (e *Environment) InstancesOf(class string) iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		c, err := e.objects.instances.Classes.Require("PRNTUTIL1", class)
		if err != nil {
			e.warn(err)
			return
		}
		for _, i := range slices.SortedFunc(e.objects.instances.Of(c.Family()...), instance.CompareAge) {
			if !i.Deleted() && !yield(Instance{i, e}) {
				return
			}
		}
	}
}

// MakeInstance is make-instance: it replaces any instance of that class and
// name, and sends create, a put- message for each of the slots, and init. If
// name is empty, one is generated. Values are checked against the constraints
// of their slots before anything is done.
func (e *Environment) MakeInstance(ctx context.Context, class, name string, slots Slots) (Instance, error) {
	var made *instance.Instance
	err := e.do(ctx, func() error {
		c, err := e.objects.language.Concrete("CLASSFUN1", class)
		if err != nil {
			return err
		}
		settings, err := e.settings(c, slots)
		if err != nil {
			return err
		}
		var given value.Value
		if name != "" {
			given = e.m.Symbols.Intern(value.KindInstanceName, name)
		}
		made, err = e.objects.language.Make(reader.Pos{}, given, c, settings, instlang.ByMessages)
		if made == nil && err == nil {
			return diag.New("INSMNGR8", "the instance of %s was not initialized", class).
				WithHint("a primary init handler must call call-next-handler or init-slots")
		}
		return err
	})
	return Instance{made, e}, err
}

// ModifyInstance is message-modify-instance: it sends a put- message for each
// of the slots, and then lets the rules see the change. Values are checked as
// by [Environment.MakeInstance].
func (e *Environment) ModifyInstance(ctx context.Context, i Instance, slots Slots) error {
	return e.do(ctx, func() error {
		if err := e.checkLive(i); err != nil {
			return err
		}
		settings, err := e.settings(i.i.Class(), slots)
		if err != nil {
			return err
		}
		return e.objects.language.Modify(i.i, settings)
	})
}

// Send sends a message to an instance, and returns what its handlers give.
func (e *Environment) Send(ctx context.Context, to Instance, message string, args ...Value) (Value, error) {
	return e.result(ctx, func() (value.Value, error) {
		values, err := e.acceptAll(args)
		err = diag.Chain(e.checkLive(to), err)
		if err != nil {
			return value.Void, err
		}
		if at := slices.IndexFunc(values, value.Value.IsVoid); at >= 0 {
			return value.Void, hostError("argument %d of the message %s is void", at+1, message)
		}
		return e.objects.messages.Send(reader.Pos{}, to.i, message, values...)
	})
}

// DeleteInstance sends the message delete, and returns an error unless the
// instance has then gone. It does nothing if the instance has been deleted.
func (e *Environment) DeleteInstance(ctx context.Context, i Instance) error {
	if i.Deleted() {
		return nil
	}
	if _, err := e.Send(ctx, i, "delete"); err != nil || i.Deleted() {
		return err
	}
	return hostError("a delete handler of %s has kept [%s]", i.Class(), i.Name())
}

func (e *Environment) checkLive(i Instance) error {
	if i.i == nil {
		return hostError("the handle refers to no instance")
	}
	address, err := e.accept(i.Address())
	if err == nil {
		_, err = e.objects.instances.Resolve(address)
	}
	return err
}

// settings returns the host's values for some slots of a class, by name.
func (e *Environment) settings(c *class.Class, slots Slots) ([]instlang.Setting, error) {
	settings := make([]instlang.Setting, 0, len(slots))
	for _, name := range slices.Sorted(maps.Keys(slots)) {
		index, err := c.SlotNamed("INSFUN3", name)
		if err != nil {
			return nil, err
		}
		slot := c.Slots[index]
		v, err := e.accept(slots[name])
		if err == nil {
			v, err = slot.Fit(e.m, []value.Value{v})
		}
		if err == nil {
			err = slot.Constraint.Check(v, slot.Place())
		}
		if err != nil {
			return nil, err
		}
		settings = append(settings, instlang.Setting{Slot: name, Values: value.AppendFields(nil, v)})
	}
	return settings, nil
}
