package generic

import (
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/value"
)

// commands returns the functions that list, show and delete methods.
func (l *library) commands() []eval.Function {
	function := eval.Arg("function", value.Symbols).Naming(eval.GenericName)
	some := eval.Params(eval.Opt("function", value.Symbols).Naming(eval.GenericName))
	one := eval.Params(function, eval.Arg("index", value.Integers))
	return []eval.Function{
		{
			Name: "list-defmethods", Params: some, Result: value.Voids, Effects: eval.Reads | eval.Prints,
			Body: l.list,
			Help: "Lists the methods of a generic function in order of precedence, " +
				"or those of all in the current module.",
			Example: withMethods + "(list-defmethods size)",
		},
		{
			Name: "get-defmethod-list", Params: some,
			Result: value.Multifields, Effects: eval.Reads, Body: l.collect,
			Help:    "Gives the function and index of each method that list-defmethods would list.",
			Example: withMethods + "(get-defmethod-list)",
		},
		{
			Name: "ppdefmethod", Params: eval.Params(one[0], one[1], procedure.ShowTo()),
			Result: procedure.Shown, Failure: value.Void, Effects: eval.Reads | eval.Prints, Body: l.show,
			Help:    "Prints the definition of the method with an index." + procedure.ShowHelp,
			Example: withMethods + "(ppdefmethod size 2)",
		},
		{
			Name: "get-method-restrictions", Params: one,
			Result: value.Multifields, Effects: eval.Reads, Body: l.withMethod(restrictions),
			Help: "Gives the least and greatest number of arguments of a method, the number of its parameters, " +
				"and where each is described; then for each whether it has a test, the number of its classes, " +
				"and those.",
			Example: withMethods + "(get-method-restrictions size 2)",
		},
		{
			Name: "preview-generic", Params: eval.Params(function, eval.Rest("argument", value.Values)),
			Result: value.Voids, Effects: eval.Reads | eval.Calls | eval.Prints, Body: l.preview,
			Help:    "Lists the methods that apply to some arguments, without calling them.",
			Example: withMethods + "(preview-generic size 4)",
		},
		{
			Name:   "undefmethod",
			Params: eval.Params(function.Or("*"), eval.Arg("index", value.Integers|value.Symbols).Or("*")),
			Result: value.Voids, Effects: eval.Deletes | eval.Declares, Body: l.undefineMethod,
			Help: "Deletes the method with an index, or with * all those of a function. " +
				"With * for both, it deletes all in the current module.",
			Example: withMethods + "(undefmethod size 2)",
		},
		{
			Name: "undefgeneric", Params: eval.Params(function.Or("*").Strict()),
			Result: value.Voids, Effects: eval.Deletes | eval.Declares, Body: l.undefine,
			Help: "Deletes a generic function with its methods, or with * all those of the current module. " +
				"What is in use stays.",
			Example: withMethods + "(undefgeneric size)",
		},
	}
}

// named returns the generic function of that name, or an error with the given
// identifier. A qualified name means the module that defines it.
func (l *library) named(id, name string) (*Generic, error) {
	if g := l.Find(name); g != nil && (!strings.Contains(name, "::") || g.QualifiedName() == name) {
		return g, nil
	}
	return nil, l.Missing(diag.New(id, "there is no generic function %s", name), name)
}

// method returns the method with an index, or an error with the given identifier.
func (g *Generic) method(id string, index int64) (*method, error) {
	if m := g.byIndex[index]; m != nil {
		return m, nil
	}
	return nil, diag.New(id, "%s has no method #%d", g.Name, index).WithHint("(list-defmethods %s) lists them", g.Name)
}

// withMethod returns the body of a function whose first arguments are a generic function and an index.
func (l *library) withMethod(
	do func(eval.Call, *Generic, *method) (value.Value, error),
) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		g, m, err := l.methodArg(c)
		if err != nil {
			return eval.Fail(err)
		}
		return do(c, g, m)
	}
}

// methodArg returns the method that the first two arguments name.
func (l *library) methodArg(c eval.Call) (*Generic, *method, error) {
	g, err := l.named("GENRCFUN3", c.Args[0].Text())
	if err != nil {
		return nil, nil, c.AtArg(0, err)
	}
	m, err := g.method("GENRCFUN2", c.Args[1].Int())
	return g, m, c.AtArg(1, err)
}

// selected returns the function that a call names or, if it names none, those of the current module.
func (l *library) selected(c eval.Call) ([]*Generic, error) {
	if len(c.Args) == 0 {
		return l.In(c.Modules.Current), nil
	}
	g, err := l.named("GENRCFUN3", c.Args[0].Text())
	if err != nil {
		return nil, c.AtArg(0, err)
	}
	return []*Generic{g}, nil
}

func (l *library) list(c eval.Call) (value.Value, error) {
	generics, err := l.selected(c)
	count := 0
	for _, g := range generics {
		for _, m := range g.listed() {
			l.printLine(g, m)
			count++
		}
	}
	c.IO.Out.Tally(count, "method", "methods")
	return value.Void, err
}

// listed returns the methods without a hidden fallback, which is the last if there is one.
func (g *Generic) listed() []*method {
	if last := len(g.methods) - 1; last >= 0 && g.methods[last].isHidden() {
		return g.methods[:last]
	}
	return g.methods
}

func (l *library) printLine(g *Generic, m *method) {
	l.m.IO.Out.Printf("%s #%s\n", g.Name, m.describe())
}

func (l *library) collect(c eval.Call) (value.Value, error) {
	generics, err := l.selected(c)
	var fields []value.Value
	for _, g := range generics {
		for _, m := range g.listed() {
			fields = append(fields, c.Symbols.Symbol(g.Name), value.Int(m.index))
		}
	}
	return value.Multifield(fields), err
}

func (l *library) show(c eval.Call) (value.Value, error) {
	_, m, err := l.methodArg(c)
	if err != nil {
		return procedure.NotShown(c, 2, err)
	}
	return l.host.Show(c, m.header, 2)
}

func restrictions(c eval.Call, _ *Generic, m *method) (value.Value, error) {
	most := m.Required
	if m.Wildcard {
		most = -1
	}
	fields := []value.Value{value.Int(m.Required), value.Int(most), value.Int(len(m.restrictions))}
	places := len(fields)
	fields = append(fields, make([]value.Value, len(m.restrictions))...)
	for i, r := range m.restrictions {
		fields[places+i] = value.Int(len(fields) + 1)
		fields = append(fields, value.Bool(r.test != ""), value.Int(len(r.classes)))
		for _, class := range r.classes {
			fields = append(fields, c.Symbols.Symbol(class.Name))
		}
	}
	return value.Multifield(fields), nil
}

func (l *library) preview(c eval.Call) (value.Value, error) {
	g, err := l.named("GENRCFUN3", c.Args[0].Text())
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	l.enter(g)
	defer l.leave(g)
	listed := false
	for _, m := range g.methods {
		switch applies, err := l.applies(m, c.Args[1:]); {
		case err != nil:
			return eval.Fail(err)
		case applies:
			l.printLine(g, m)
			listed = true
		}
	}
	if !listed {
		c.IO.Out.Printf("No applicable methods for %s.\n", g.Name)
	}
	return value.Void, nil
}

// namedOrAll is named, but takes * for all the functions of the current
// module, unless one has that very name.
func (l *library) namedOrAll(c eval.Call, id string) (generics []*Generic, all bool, err error) {
	switch g, err := l.named(id, c.Args[0].Text()); {
	case err == nil:
		return []*Generic{g}, false, nil
	case c.Args[0].IsSymbol("*"):
		return l.In(c.Modules.Current), true, nil
	default:
		return nil, false, c.AtArg(0, err)
	}
}

func (l *library) undefine(c eval.Call) (value.Value, error) {
	generics, _, err := l.namedOrAll(c, "PRNTUTIL1")
	return c.Complain(diag.Chain(err, l.RemoveAll(generics)))
}

func (l *library) undefineMethod(c eval.Call) (value.Value, error) {
	generics, all, err := l.namedOrAll(c, "GENRCCOM1")
	switch index := c.Args[1]; {
	case err != nil:
	case index.IsSymbol("*"):
		for _, g := range generics {
			err = diag.Chain(err, g.change(g.deleteDefined))
		}
	case !index.IsInt() || index.Int() < 1:
		err = c.AtArg(1, diag.New("GENRCCOM2", "expected the index of a method or *, but got %s", index.Describe()))
	case all:
		err = diag.New("GENRCCOM3", "an index means nothing without its function").
			WithHint("name the function, or give * for both")
	default:
		err = generics[0].undefine(index.Int())
	}
	return c.Complain(err)
}

func (g *Generic) undefine(index int64) error {
	leaving, err := g.method("GENRCFUN2", index)
	if err != nil {
		return err
	}
	if leaving.builtIn != nil {
		return diag.New("GENRCCOM4", "method #%d is the built-in %s, and cannot be deleted", index, g.Name)
	}
	return g.change(func() { g.delete(leaving) })
}

// change does something to the methods, unless one of them is running.
func (g *Generic) change(do func()) error {
	err := g.checkIdle()
	if err == nil {
		do()
	}
	return err
}

// watchTargets reads names of functions, each perhaps followed by an index.
func (l *library) watchTargets(args []value.Value) ([]watch.Target, error) {
	var targets []watch.Target
	add := func(g *Generic, methods []*method) {
		for _, m := range methods {
			targets = append(targets, watch.Target{Module: g.Module, Label: g.Name + " " + m.describe(), On: &m.watched})
		}
	}
	if len(args) == 0 {
		for _, g := range l.All() {
			add(g, g.methods)
		}
	}
	for ; len(args) > 0; args = args[1:] {
		g, err := l.named(diag.ArgumentTypeID, args[0].String())
		if err != nil {
			return nil, err
		}
		methods := g.methods
		if len(args) > 1 && args[1].IsInt() {
			args = args[1:]
			m, err := g.method(diag.ArgumentTypeID, args[0].Int())
			if err != nil {
				return nil, err
			}
			methods = []*method{m}
		}
		add(g, methods)
	}
	return targets, nil
}
