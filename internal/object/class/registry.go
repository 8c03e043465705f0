package class

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/constraint"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/value"
)

// A Registry holds the classes of an environment.
type Registry struct {
	construct.Table[*Class]

	m           *eval.Machine
	constraints *constraint.Parser
	listener    Listener
	system      []Class
	primitives  [value.KindFuzzy + 1]*Class
	nextID      int

	watchInstances, watchSlots *watch.Item
}

// A Listener is told of each class that comes and goes.
type Listener interface {
	Defined(*Class)
	Released(*Class)
}

// Install adds the defclass construct to m. The system classes come with [Registry.Start].
func Install(m *eval.Machine, constraints *constraint.Parser, listener Listener) *Registry {
	r := &Registry{m: m, constraints: constraints, listener: listener}
	r.Table = construct.NewTable[*Class](m.Modules, construct.Kind{
		Keyword: "defclass", Plural: "defclasses", Mark: '#', Portable: true, Parse: r.parse, Held: held,
		Release: r.release,
		Syntax: `(defclass NAME ["comment"] (is-a CLASS...) [(role concrete|abstract)] [(pattern-match ` +
			`reactive|non-reactive)] (slot|multislot NAME FACET...)...)`,
		Help: "Defines a class: a kind of object, with slots. It inherits the slots and " +
			"message handlers of the classes " +
			"after is-a; if in doubt, write (is-a USER). (help Slots) lists what a slot can say.",
		Example: "(defclass DOOR (is-a USER) (slot state (default shut)) (multislot keys))",
	})
	r.watchInstances = m.Watches.Add("instances", watch.Constructs(r.Table, func(c *Class) *bool {
		return &c.WatchInstances
	}))
	r.watchSlots = m.Watches.Add("slots", watch.Constructs(r.Table, func(c *Class) *bool { return &c.WatchSlots }))
	m.Functions.Add("Classes", r.functions())
	return r
}

func (r *Registry) functions() []eval.Function {
	modes := eval.Choice("class-defaults-mode", []string{"convenience", "conservation"},
		func() int {
			if r.m.Settings.ClassConservation {
				return 1
			}
			return 0
		},
		func(mode int) error {
			r.m.Settings.ClassConservation = mode == 1
			return nil
		},
		"the mode that decides whether new classes are concrete, reactive and have accessors when they do not say")
	return append(eval.Yielding(eval.Declaring(modes)), eval.Function{
		Name:   "undefclass",
		Params: eval.Params(eval.Arg("name", value.Symbols).Naming(eval.ClassName).Or("*").Strict()),
		Result: value.Voids, Effects: eval.Deletes | eval.Declares, Body: r.undefine,
		Help: "Deletes a class with its subclasses and their message handlers, " +
			"or with * every class of the current module. What is in use stays.",
		Example: "(defclass DOOR (is-a USER))\n(undefclass DOOR)",
	})
}

// Find returns the class that a name stands for, or nil. A qualified name means
// the module that defines the class, but the system classes are in every module.
func (r *Registry) Find(name string) *Class {
	c := r.Table.Find(name)
	if module, base, qualified := strings.Cut(name, "::"); qualified && r.m.Modules.Find(module) != nil {
		name = base
		if c != nil && c.Module.Name != module {
			c = nil
		}
	}
	if c == nil {
		return r.Builtin(name)
	}
	return c
}

// Require is Find, with an error of the given identifier that suggests a near name.
func (r *Registry) Require(id, name string) (*Class, error) {
	if c := r.Find(name); c != nil {
		return c, nil
	}
	d := r.Missing(diag.New(id, "there is no class %s", name), name)
	if templates := r.m.Modules.KindOf("deftemplate"); templates != nil && templates.Find(name) != nil {
		d = d.WithHint("%s is a kind of fact, and not a class: make one with (assert (%[1]s ...)), "+
			"and match it with (%[1]s ...)", name)
	}
	return nil, d
}

// The parameters that [Registry.Arg] and [InheritArg] read.
var (
	Param         = eval.Arg("class", value.Symbols).Naming(eval.ClassName)
	OptionalParam = eval.Opt("class", value.Symbols).Naming(eval.ClassName)
	InheritParam  = eval.OptWord("inherit")
)

// Arg returns the class that argument i of a call names.
func (r *Registry) Arg(c eval.Call, i int) (*Class, error) {
	found, err := r.Require("CLASSFUN1", c.Args[i].Text())
	return found, c.AtArg(i, err)
}

// InheritArg reports whether a call has the word inherit as argument i, which may be left out.
func InheritArg(c eval.Call, i int, id string) (bool, error) {
	if i >= len(c.Args) || c.Args[i].IsSymbol("inherit") {
		return i < len(c.Args), nil
	}
	d := c.BadArg(i, "the word inherit")
	d.ID = id
	return false, d
}

func (r *Registry) add(c *Class) {
	c.ID = r.nextID
	c.WatchInstances = r.watchInstances.On
	c.WatchSlots = r.watchSlots.On
	r.nextID++
	r.Add(c)
}

func held(c construct.Construct) string {
	switch c := c.(*Class); {
	case c.System:
		return "the language itself"
	case c.Instances > 0:
		return diag.Count(c.Instances, "instance") + " of " + c.Name
	}
	return ""
}

func (r *Registry) release(released construct.Construct) {
	c := released.(*Class)
	c.leave()
	r.listener.Released(c)
}

func (r *Registry) undefine(call eval.Call) (value.Value, error) {
	var leaving []*Class
	name := call.Args[0].Text()
	switch c, err := r.Require("PRNTUTIL1", name); {
	case err != nil && name == "*":
		own := slices.DeleteFunc(r.In(call.Modules.Current), func(c *Class) bool { return c.System })
		leaving = depthFirst(own, (*Class).Subs)
	case err != nil:
		return call.Complain(call.AtArg(0, err))
	case c.System:
		leaving = []*Class{c}
	default:
		leaving = c.Family()
	}
	return call.Complain(r.RemoveAll(leaving))
}
