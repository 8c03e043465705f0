// Package classinfo holds the functions that inspect classes and their slots.
package classinfo

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/class"
	"fuzzyclips/internal/object/message"
	"fuzzyclips/internal/value"
)

type functions struct {
	classes  *class.Registry
	messages *message.Dispatcher
}

type body = func(eval.Call) (value.Value, error)

// withClasses is what the examples start with.
const withClasses = "(defclass DOOR (is-a USER) (slot state (allowed-symbols shut open)) (slot width (range 60 120)) " +
	"(multislot keys (allowed-classes USER)))\n" +
	"(defclass GATE (is-a DOOR))\n"

// Install adds the functions to m.
func Install(m *eval.Machine, classes *class.Registry, messages *message.Dispatcher) {
	f := functions{classes, messages}
	m.Functions.Add("Classes", f.classFunctions())
	m.Functions.Add("Classes", f.slotFunctions())
}

func (f functions) classFunctions() []eval.Function {
	one := eval.Params(class.Param)
	two := eval.Params(class.Param, eval.Arg("other", value.Symbols).Naming(eval.ClassName))
	inherit := eval.Params(class.Param, class.InheritParam)
	return []eval.Function{
		{
			Name: "class-existp", Params: eval.Params(class.Param.MaybeNaming(eval.ClassName)),
			Result: value.Booleans, Effects: eval.Reads,
			Body: func(c eval.Call) (value.Value, error) {
				return value.Bool(f.classes.Find(c.Args[0].Text()) != nil), nil
			},
			Help:    "Tells whether a class of that name is in scope.",
			Example: "(class-existp USER)",
		},
		{
			Name: "class-abstractp", Params: one, Result: value.Booleans, Effects: eval.Reads,
			Body:    f.tell(func(c *class.Class) bool { return c.Abstract }),
			Help:    "Tells whether a class is abstract, and so can have no instances of its own.",
			Example: "(class-abstractp USER)",
		},
		{
			Name: "class-reactivep", Params: one, Result: value.Booleans, Effects: eval.Reads,
			Body:    f.tell(func(c *class.Class) bool { return c.Reactive }),
			Help:    "Tells whether the instances of a class can match patterns.",
			Example: withClasses + "(class-reactivep DOOR)",
		},
		{
			Name: "superclassp", Params: two, Result: value.Booleans, Effects: eval.Reads,
			Body:    f.relate(func(a, b *class.Class) bool { return b.Is(a) }),
			Help:    "Tells whether the second class inherits from the first.",
			Example: "(superclassp NUMBER FLOAT)",
		},
		{
			Name: "subclassp", Params: two, Result: value.Booleans, Effects: eval.Reads,
			Body:    f.relate((*class.Class).Is),
			Help:    "Tells whether the first class inherits from the second.",
			Example: "(subclassp FLOAT NUMBER)",
		},
		{
			Name: "class-superclasses", Params: inherit, Gives: eval.ClassName,
			Result: value.Multifields, Effects: eval.Reads, Body: f.collect(superclasses),
			Help:    "Gives the direct superclasses of a class or, with inherit, all of them in order of precedence.",
			Example: withClasses + "(class-superclasses GATE inherit)",
		},
		{
			Name: "class-subclasses", Params: inherit, Gives: eval.ClassName,
			Result: value.Multifields, Effects: eval.Reads, Body: f.collect(subclasses),
			Help:    "Gives the direct subclasses of a class or, with inherit, all of them.",
			Example: "(class-subclasses PRIMITIVE)",
		},
		{
			Name: "class-slots", Params: inherit, Result: value.Multifields, Effects: eval.Reads,
			Gives:   eval.SlotName,
			Body:    f.collect(slotNames),
			Help:    "Gives the slots that a class defines or, with inherit, all that it has.",
			Example: withClasses + "(class-slots GATE inherit)",
		},
		{
			Name: "describe-class", Params: one, Result: value.Voids, Effects: eval.Reads | eval.Prints,
			Body:    f.withClass(f.describe),
			Help:    "Prints the relatives, slots and message handlers of a class.",
			Example: withClasses + "(describe-class DOOR)",
		},
		{
			Name: "browse-classes", Params: eval.Params(class.OptionalParam),
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: f.browse,
			Help: "Prints the tree of subclasses under a class, or under OBJECT. " +
				"A * marks a class with several superclasses.",
			Example: "(browse-classes)",
		},
	}
}

// withClass returns the body of a function whose first argument is a class.
func (f functions) withClass(do func(eval.Call, *class.Class) (value.Value, error)) body {
	return func(call eval.Call) (value.Value, error) {
		c, err := f.classes.Arg(call, 0)
		if err != nil {
			return eval.Fail(err)
		}
		return do(call, c)
	}
}

func (f functions) tell(holds func(*class.Class) bool) body {
	return f.withClass(func(_ eval.Call, c *class.Class) (value.Value, error) { return value.Bool(holds(c)), nil })
}

// relate returns the body of a test that never holds between a class and itself.
func (f functions) relate(holds func(a, b *class.Class) bool) body {
	return f.withClass(func(call eval.Call, a *class.Class) (value.Value, error) {
		b, err := f.classes.Arg(call, 1)
		return value.Bool(err == nil && a != b && holds(a, b)), err
	})
}

// collect returns the body of a function that gives names, and may be told to inherit.
func (f functions) collect(namesOf func(c *class.Class, inherit bool) []string) body {
	return f.withClass(func(call eval.Call, c *class.Class) (value.Value, error) {
		inherit, err := class.InheritArg(call, 1, diag.SyntaxID)
		if err != nil {
			return eval.Fail(err)
		}
		return symbols(namesOf(c, inherit)), nil
	})
}

func symbols(names []string) value.Value {
	fields := make([]value.Value, len(names))
	for i, name := range names {
		fields[i] = value.Symbol(name)
	}
	return value.Multifield(fields)
}

func superclasses(c *class.Class, inherit bool) []string {
	if inherit {
		return class.Names(c.Precedence[1:])
	}
	return class.Names(c.Supers)
}

func subclasses(c *class.Class, inherit bool) []string {
	if inherit {
		return class.Names(c.Family()[1:])
	}
	return class.Names(c.Subs())
}

func slotNames(c *class.Class, inherit bool) (names []string) {
	for _, slot := range c.Slots {
		if inherit || slot.Owner == c {
			names = append(names, slot.Name)
		}
	}
	return names
}
