package instlang

import (
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Manner says whether an instance is made with the messages delete, create,
// put- and init, or without any.
type Manner bool

// The two manners.
const (
	ByMessages Manner = true
	Directly   Manner = false
)

// A Setting is a slot with the values for it. None stands for its default.
type Setting struct {
	Slot   string
	Values []value.Value
}

// A creation is the order to make one instance.
type creation struct {
	pos reader.Pos
	// name is the zero Value if one is to be generated.
	name   value.Value
	class  *class.Class
	manner Manner
	// fill sets the slots that are not to get their defaults.
	fill func(*instance.Instance) error
}

func (l *Language) compileMake(c *eval.Compiler, form *reader.Node) (eval.Code, error) {
	return l.compileCreation(c, syntax.ParseMake(form))
}

func (l *Language) compileCreation(c *eval.Compiler, written syntax.Make) (_ eval.Code, err error) {
	pos := written.Form.Pos
	name := eval.Constant(value.Value{}, pos)
	if written.Name != nil {
		if name, err = c.Single(written.Name); err != nil {
			return nil, err
		}
	}
	if written.Fault != nil {
		return nil, written.Fault
	}
	classOf, err := l.compileClass(c, written.Class)
	if err != nil {
		return nil, err
	}
	overrides, err := compileOverrides(c, written.Overrides)
	fill := func(i *instance.Instance) error { return l.sendOverrides(i, overrides) }
	return func(m *eval.Machine) (_ value.Value, err error) {
		order := creation{pos: pos, manner: ByMessages, fill: fill}
		if order.name, err = name.Code(m); err != nil {
			return value.False, err
		}
		if !order.name.IsZero() && !order.name.Is(value.Symbols|value.InstanceNames) {
			return value.False, diag.At(name.Pos, "INSMNGR1",
				"the name of an instance is a symbol or an instance name, not %s", order.name.Describe())
		}
		if order.class, err = classOf(m); err != nil {
			return value.False, err
		}
		return l.make(&order)
	}, err
}

// compileClass compiles the class of a new instance. One that is named outright must exist already.
func (l *Language) compileClass(c *eval.Compiler, node *reader.Node) (func(*eval.Machine) (*class.Class, error), error) {
	expr, err := c.Single(node)
	if err != nil {
		return nil, err
	}
	if expr.Const.Is(value.Symbols) {
		named, err := l.Concrete("PRNTUTIL1", expr.Const.Text())
		if err != nil {
			return nil, diag.Locate(err, expr.Pos)
		}
		c.Use(named)
		return func(*eval.Machine) (*class.Class, error) { return named, nil }, nil
	}
	return func(m *eval.Machine) (*class.Class, error) {
		switch v, err := expr.Code(m); {
		case err != nil:
			return nil, err
		case !v.Is(value.Symbols):
			return nil, diag.At(expr.Pos, "INSMNGR2", "expected the name of a class, but got %s", v.Describe())
		default:
			computed, err := l.Concrete("CLASSFUN1", v.Text())
			return computed, diag.Locate(err, expr.Pos)
		}
	}, nil
}

// Concrete returns the class of that name, which must be able to have
// instances. If there is none, the error has the given identifier.
func (l *Language) Concrete(id, name string) (*class.Class, error) {
	c, err := l.classes.Require(id, name)
	if err == nil && c.Abstract {
		return nil, diag.New("INSMNGR3", "%s is abstract, and so has no instances of its own", c.Name).
			WithHint("use a subclass that has (role concrete)")
	}
	return c, err
}

// Make makes an instance as make-instance does, or else directly. It returns
// nil if that fails. If the name is the zero Value, one is generated.
func (l *Language) Make(
	pos reader.Pos, name value.Value, c *class.Class, settings []Setting, manner Manner,
) (made *instance.Instance, err error) {
	l.matcher.Delay()
	name, err = l.make(&creation{pos, name, c, manner, func(i *instance.Instance) error {
		return l.apply(pos, i, settings, manner, "INSMNGR13")
	}})
	if name.Truth() {
		made = l.instances.Find(name.Text())
	}
	return made, diag.Chain(err, diag.Locate(l.matcher.Resume(), pos))
}

// make returns the name of the new instance, or FALSE.
func (l *Language) make(order *creation) (value.Value, error) {
	defer order.class.Hold()()
	name, err := l.freeName(order)
	if err != nil {
		return failed(err, order.pos)
	}
	i, err := l.instances.Create(order.class, name)
	if i == nil {
		return failed(err, order.pos)
	}
	if err == nil && order.manner == ByMessages {
		_, err = l.messages.Send(order.pos, i, "create")
	}
	complete := false
	if err == nil {
		complete, err = l.initialize(i, order)
	}
	if err != nil || !complete {
		return failed(diag.Chain(err, l.instances.Delete(i)), order.pos)
	}
	return name, nil
}

// freeName returns the name for a new instance, once any other of that name has been deleted.
func (l *Language) freeName(order *creation) (value.Value, error) {
	if order.name.IsZero() {
		return l.generateName(order.pos)
	}
	name := order.name
	if module, base, qualified := strings.Cut(name.Text(), "::"); qualified {
		if module != order.class.Module.Name || base == "" || strings.Contains(base, "::") {
			return name, diag.New("INSMNGR11", "an instance of %s belongs to module %s, so it cannot be named %s",
				order.class.Name, order.class.Module.Name, name)
		}
		name = l.m.Symbols.Intern(value.KindInstanceName, base)
	} else if !name.Is(value.InstanceNames) {
		name = name.As(value.KindInstanceName)
	}
	var err error
	switch old := l.instances.Find(name.Text()); {
	case old == nil:
		return name, nil
	case old.Class() != order.class:
		return name, diag.New("INSMNGR16", "the name is taken by %s", old.Title()).
			WithHint("delete that first, with (unmake-instance %s)", name)
	case old.Initializing():
		return name, diag.New("INSMNGR4", "%s cannot be made anew while it is being initialized", name)
	case order.manner == ByMessages:
		err = l.sendDelete(order.pos, old)
	default:
		err = l.instances.Delete(old)
	}
	if !diag.IsAbort(err) && l.instances.Find(name.Text()) != nil {
		err = diag.Chain(err, diag.New("INSMNGR5", "%s cannot be made anew, since the old one was not deleted", name).
			WithHint("a delete handler must call call-next-handler or delete-instance"))
	}
	return name, err
}

func (l *Language) generateName(pos reader.Pos) (value.Value, error) {
	gensym := l.m.Functions.BuiltIn("gensym*")
	for {
		symbol, err := gensym.Apply(l.m, reader.Pos{})
		if err != nil {
			return failed(err, pos)
		}
		if l.instances.Find(symbol.Text()) == nil {
			return symbol.As(value.KindInstanceName), nil
		}
	}
}

// initialize fills the slots of an instance, and reports whether the rest got their defaults.
func (l *Language) initialize(i *instance.Instance, order *creation) (complete bool, err error) {
	if i.Initializing() {
		return false, diag.New("INSMNGR7", "%s is being initialized already", i.Name())
	}
	i.BeginInitializing()
	switch err = order.fill(i); {
	case err != nil:
	case order.manner == Directly:
		err = i.FillDefaults()
	default:
		if _, err = l.messages.Send(order.pos, i, "init"); err != nil {
			err = diag.Entail(err, diag.At(order.pos, "INSMNGR8", "so %s was not initialized", i.Name()))
		}
	}
	return i.EndInitializing() && err == nil, err
}

// sendOverrides evaluates each override just before its message is sent.
func (l *Language) sendOverrides(i *instance.Instance, overrides []override) error {
	for n := range overrides {
		o := &overrides[n]
		name, err := o.name(l.m, "INSMNGR9")
		if err != nil {
			return err
		}
		index, err := i.Class().SlotNamed("INSMNGR13", name)
		if err != nil {
			return diag.Locate(err, o.slot.Pos)
		}
		if _, err := l.messages.SendComputed(o.slot.Pos, i.Address(), i.Class().Slots[index].Message,
			o.values); err != nil {
			return err
		}
	}
	return nil
}

// apply sets slots. One that the instance lacks is an error with the given identifier.
func (l *Language) apply(pos reader.Pos, i *instance.Instance, settings []Setting, manner Manner, id string) error {
	for _, s := range settings {
		index, err := i.Class().SlotNamed(id, s.Slot)
		switch {
		case err != nil:
		case manner == ByMessages:
			_, err = l.messages.Send(pos, i, i.Class().Slots[index].Message, s.Values...)
		default:
			_, err = i.Put(index, s.Values...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *Language) compileInitialize(c *eval.Compiler, form *reader.Node) (eval.Code, error) {
	written := syntax.ParseInstanceChange(form)
	target, err := compileTarget(c, written)
	if err != nil {
		return nil, err
	}
	overrides, err := compileOverrides(c, written.Overrides)
	order := &creation{pos: form.Pos, manner: ByMessages, fill: func(i *instance.Instance) error {
		return l.sendOverrides(i, overrides)
	}}
	return func(*eval.Machine) (value.Value, error) {
		i, err := l.resolve(&target)
		if err != nil {
			return value.False, err
		}
		if complete, err := l.initialize(i, order); !complete {
			return failed(err, order.pos)
		}
		return i.Name(), nil
	}, err
}

// resolve returns the instance that an expression gives.
func (l *Language) resolve(expr *eval.Expr) (*instance.Instance, error) {
	v, err := expr.Code(l.m)
	if err != nil {
		return nil, err
	}
	i, err := l.instances.Resolve(v)
	if err != nil {
		return nil, diag.Locate(err, expr.Pos)
	}
	return i, nil
}
