package instlang

import (
	"iter"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/value"
)

// functions returns the ordinary functions about instances.
func (l *Language) functions() []eval.Function {
	one := eval.Params(eval.Arg("instance", instance.References))
	anything := eval.Params(eval.Arg("value", value.Anything))
	module := eval.Opt("module", value.Symbols).Naming(eval.ModuleName).Or("*")
	is := func(types value.Types) func(*eval.Site) eval.Code {
		return eval.Unary(func(v value.Value) (value.Value, error) { return value.Bool(v.Is(types)), nil })
	}
	classOf := eval.Function{
		Name: "class", Params: eval.Params(eval.Arg("value", value.Values)), Gives: eval.ClassName,
		Result: value.Symbols, Effects: eval.Reads, Body: l.classOf,
		Help:    "Gives the class of an instance, or the type of any other value, such as INTEGER.",
		Example: "(class 4.5)",
	}
	return []eval.Function{
		classOf, classOf.Alias("type"),
		{
			Name: "instances", Params: eval.Params(module, class.OptionalParam, class.InheritParam),
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: l.list,
			Help: "Lists the instances. Give * to see those of every module. After a module, " +
				"a class narrows the list to its own instances, and inherit adds those of its subclasses.",
			Example: withDoor + "(instances MAIN DOOR)",
		},
		{
			Name: "unmake-instance", Params: eval.Params(eval.Some("instance", instance.References).Or("*")),
			Result: value.Booleans, Effects: eval.Changes | eval.Calls, Body: l.unmake,
			Help:    "Sends delete to instances, or with * to all, and tells whether they have all gone.",
			Example: withDoor + "(unmake-instance [front])",
		},
		{
			Name: "instance-existp", Params: one, Result: value.Booleans, Effects: eval.Reads,
			Body: func(c eval.Call) (value.Value, error) {
				return value.Bool(l.instances.Lookup(c.Args[0]) != nil), nil
			},
			Help:    "Tells whether the instance with a name or address is there.",
			Example: withDoor + "(instance-existp [front])",
		},
		{
			Name: "instance-name", Params: one, Result: value.InstanceNames | value.Booleans, Effects: eval.Reads,
			Body:    l.name,
			Help:    "Gives the name of an instance, which must exist.",
			Example: withDoor + "(instance-name front)",
		},
		{
			Name: "instance-address", Syntax: "(instance-address [MODULE|*] INSTANCE)",
			Params:  eval.Params(one[0], eval.Opt("instance", instance.References)),
			Outline: eval.Params(eval.ScopeParam, one[0]), ParamFor: eval.OptionalFirst(eval.ScopeParam, one[0]),
			Result: value.InstanceAddresses | value.Booleans, Effects: eval.Reads, Body: l.address,
			Help: "Gives the address of an instance. With a module its class must belong to that, " +
				"and with * it must be in scope.",
			Example: withDoor + "(instance-address [front])",
		},
		{
			Name: "symbol-to-instance-name", Params: eval.Params(eval.Arg("symbol", value.Symbols)),
			Result: value.InstanceNames, Effects: eval.Pure, Build: convertTo(value.KindInstanceName),
			Help:    "Gives a symbol as an instance name.",
			Example: "(symbol-to-instance-name front)",
		},
		{
			Name: "instance-name-to-symbol", Params: eval.Params(eval.Arg("name", value.InstanceNames|value.Symbols)),
			Result: value.Symbols, Effects: eval.Pure, Build: convertTo(value.KindSymbol),
			Help:    "Gives an instance name as a symbol, without the brackets.",
			Example: "(instance-name-to-symbol [front])",
		},
		{
			Name: "instancep", Params: anything, Result: value.Booleans, Effects: eval.Pure,
			Build:   is(value.Instances),
			Help:    "Tells whether a value is an instance name or an instance address.",
			Example: "(instancep [front])",
		},
		{
			Name: "instance-namep", Params: anything,
			Result: value.Booleans, Effects: eval.Pure, Build: is(value.InstanceNames),
			Help:    "Tells whether a value is an instance name.",
			Example: "(instance-namep [front])",
		},
		{
			Name: "instance-addressp", Params: anything,
			Result: value.Booleans, Effects: eval.Pure, Build: is(value.InstanceAddresses),
			Help:    "Tells whether a value is an instance address.",
			Example: withDoor + "(instance-addressp (instance-address [front]))",
		},
	}
}

func convertTo(kind value.Kind) func(*eval.Site) eval.Code {
	return eval.Unary(func(name value.Value) (value.Value, error) { return name.As(kind), nil })
}

func (l *Language) classOf(c eval.Call) (value.Value, error) {
	of, err := l.instances.ClassOf(c.Args[0])
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	return c.Symbols.Symbol(of.Name), nil
}

func (l *Language) name(c eval.Call) (value.Value, error) {
	i, err := l.instances.Resolve(c.Args[0])
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	return i.Name(), nil
}

func (l *Language) address(c eval.Call) (value.Value, error) {
	last := len(c.Args) - 1
	reference := c.Args[last]
	if last > 0 {
		scope, err := c.Scope(0)
		switch {
		case err != nil:
			return eval.Fail(err)
		case reference.Is(value.InstanceAddresses):
		case scope.Every:
			reference = value.InstanceName("::" + reference.Text())
		default:
			reference = value.InstanceName(c.Args[0].Text() + "::" + reference.Text())
		}
	}
	i, err := l.instances.Resolve(reference)
	if err != nil {
		return eval.Fail(c.AtArg(last, err))
	}
	return i.Address(), nil
}

func (l *Language) unmake(c eval.Call) (value.Value, error) {
	allGone := true
	for n, reference := range c.Args {
		switch i, err := l.instances.Resolve(reference); {
		case err == nil:
			err := l.sendDelete(c.Site.Pos, i)
			allGone = allGone && i.Deleted()
			if err != nil {
				return value.Bool(allGone && n == len(c.Args)-1), err
			}
		case reference.IsSymbol("*"):
			for i := range l.instances.All() {
				if err := l.sendDelete(c.Site.Pos, i); err != nil {
					return value.Bool(l.instances.Len() == 0), err
				}
			}
			allGone = allGone && l.instances.Len() == 0
		default:
			return eval.Fail(c.AtArg(n, err))
		}
	}
	return value.Bool(allGone), nil
}

func (l *Language) list(c eval.Call) (value.Value, error) {
	scope, err := c.Scope(0)
	if err != nil {
		return eval.Fail(err)
	}
	inherit, err := class.InheritArg(c, 2, diag.ArgumentTypeID)
	if err != nil {
		return eval.Fail(err)
	}
	count := scope.List(c.IO.Out, func(module *construct.Module) (lines []string) {
		defer c.Modules.Visit(module)()
		var listed iter.Seq[*instance.Instance]
		listed, err = l.listed(c, scope.Every, inherit)
		for i := range listed {
			if i.Class().InScope(module) {
				lines = append(lines, i.Title())
			}
		}
		return lines
	})
	c.IO.Out.Tally(count, "instance", "instances")
	return value.Void, err
}

// listed yields what a call of instances asks for in the current module. When
// every module is listed, each has only the classes that it defines.
func (l *Language) listed(c eval.Call, everyModule, inherit bool) (iter.Seq[*instance.Instance], error) {
	module := c.Modules.Current
	switch {
	case len(c.Args) > 1:
	case everyModule:
		return l.instances.Of(l.classes.In(module)...), nil
	default:
		return l.instances.All(), nil
	}
	switch named, err := l.classes.Arg(c, 1); {
	case everyModule && (err != nil || named.Module != module):
		return l.instances.Of(), nil
	case err != nil:
		return l.instances.Of(), err
	case inherit:
		return l.instances.Of(named.Family()...), nil
	default:
		return l.instances.Of(named), nil
	}
}
