package eval

import (
	"fmt"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Global is a global variable.
type Global struct {
	construct.Header
	Value value.Value

	initial *Routine
	watched bool
}

// Globals holds the defglobals of an environment.
type Globals struct {
	construct.Table[*Global]
	// Resets says whether a reset gives them their first values again.
	Resets bool

	m     *Machine
	watch *watch.Item
}

func newGlobals(m *Machine) *Globals {
	g := &Globals{m: m, Resets: true}
	g.Table = construct.NewTable[*Global](m.Modules, construct.Kind{
		Keyword: "defglobal", Plural: "defglobals", Mark: ':', Portable: true, InPlace: true, Parse: g.parse,
		Syntax: "(defglobal [MODULE] ?*NAME* = EXPRESSION...)",
		Help: "Defines variables that every rule and function can read, and change with bind. Their names " +
			"stand between asterisks. Each (reset) gives them their first values again.",
		Example: "(defglobal ?*limit* = 40)",
	})
	g.watch = m.Watches.Add("globals", watch.Constructs(g.Table, func(g *Global) *bool { return &g.watched }))
	return g
}

// parse leaves each variable's expression to the installing step, because it
// may refer to the variables before it.
func (g *Globals) parse(form *reader.Node) (construct.Install, error) {
	args, err := g.enterModule(form)
	if err != nil {
		return nil, err
	}
	return func() error {
		for ; len(args) > 0; args = args[3:] {
			if err := g.define(form, args); err != nil {
				return err
			}
		}
		return nil
	}, nil
}

// enterModule makes the module that form names, if any, the current one, and
// returns the rest of the form.
func (g *Globals) enterModule(form *reader.Node) ([]reader.Node, error) {
	args := form.Args()
	if len(args) == 0 || args[0].Kind != reader.Symbol {
		return args, nil
	}
	return args[1:], diag.Locate(g.m.Modules.Enter(args[0].Text), args[0].Pos)
}

// Check returns the first fault in a defglobal, and defines nothing.
func (g *Globals) Check(form *reader.Node) error {
	args, err := g.enterModule(form)
	if err != nil {
		return err
	}
	for ; len(args) > 0; args = args[3:] {
		if _, _, err := g.parseOne(form, args); err != nil {
			return err
		}
	}
	return nil
}

// parseOne reads the "?*name* = expression" that args starts with.
func (g *Globals) parseOne(form *reader.Node, args []reader.Node) (construct.Header, *Routine, error) {
	if args[0].Kind != reader.Global {
		return construct.Header{}, nil, diag.Syntax(args[0].Pos, "expected a global variable, such as ?*count*")
	}
	h := g.NewHeader(args[0].Text, args[0].Pos, "")
	if err := g.Claim(&h); err != nil {
		return h, nil, err
	}
	if len(args) < 2 || !args[1].IsSymbol("=") {
		return h, nil, diag.Syntax(construct.PosOf(form, args[1:]), "expected = after ?*%s*, with a blank on each side", h.Name)
	}
	if len(args) < 3 {
		return h, nil, NotAnExpression(form.Pos.Last())
	}
	h.Text = fmt.Sprintf("(defglobal %s ?*%s* = %s)", h.Module.Name, h.Name, args[2].Pos.Text())
	initial, err := g.m.Compile(&args[2])
	return h, initial, err
}

func (g *Globals) define(form *reader.Node, args []reader.Node) error {
	h, initial, err := g.parseOne(form, args)
	if err != nil {
		return err
	}
	first, err := initial.Initial(g.m)
	if err != nil {
		return err
	}
	global := g.Local(h.Module, h.Name)
	if global == nil {
		global = &Global{Header: h, watched: g.watch.On}
		g.Add(global)
	}
	global.Pos, global.Text, global.initial, global.Value = h.Pos, h.Text, initial, first
	global.SetUses(initial.Uses)
	return nil
}

// Set gives a global a new value.
func (g *Globals) Set(global *Global, v value.Value) {
	if global.watched {
		g.m.IO.Out.Printf(":== ?*%s* ==> %s <== %s\n", global.Name, v, global.Value)
	}
	global.Value = v
}

// Reset gives every global its first value again, if that is switched on.
func (g *Globals) Reset() error {
	if !g.Resets {
		return nil
	}
	var failures error
	for _, global := range g.All() {
		_, err := g.restore(global)
		failures = diag.Chain(failures, err)
	}
	return failures
}

func (g *Globals) restore(global *Global) (value.Value, error) {
	current := g.m.Modules.Current
	g.m.Modules.Current = global.Module
	global.Busy++
	first, err := global.initial.Eval(g.m)
	global.Busy--
	g.m.Modules.Current = current
	if err != nil {
		first = value.False
	}
	g.Set(global, first)
	return first, diag.Inside(err, global.Title(), global.Pos)
}

func (g *Globals) undefined(id, name string) *diag.Diagnostic {
	d := diag.New(id, "there is no global variable ?*%s*", name).WithHint("define it first: (defglobal ?*%s* = ...)", name)
	return g.Missing(d, name)
}

func (c *Compiler) global(node *reader.Node) (Expr, error) {
	expr := Expr{Types: value.Anything, Pos: node.Pos}
	if global := c.Globals.Find(node.Text); global != nil {
		c.Use(global)
		expr.Code = func(*Machine) (value.Value, error) { return global.Value, nil }
		return expr, nil
	}
	name, pos := node.Text, node.Pos
	if !c.IsCommand() {
		return Expr{}, diag.Locate(c.Globals.undefined("GLOBLPSR1", name), pos)
	}
	// A command may define the variable before it gets to reading it.
	expr.Code = func(m *Machine) (value.Value, error) {
		if global := m.Globals.Find(name); global != nil {
			return global.Value, nil
		}
		return value.False, diag.Locate(m.Globals.undefined("GLOBLDEF1", name), pos)
	}
	return expr, nil
}

func (c *Compiler) bindGlobal(target *reader.Node, source *Expr) (Expr, error) {
	globals, global := c.Globals, c.Globals.Find(target.Text)
	if global == nil {
		return Expr{}, diag.Locate(globals.undefined("GLOBLPSR1", target.Text), target.Pos)
	}
	c.Use(global)
	if source == nil {
		return Expr{Code: func(*Machine) (value.Value, error) { return globals.restore(global) }}, nil
	}
	code := source.Code
	return Expr{Code: func(m *Machine) (value.Value, error) {
		result, err := code(m)
		if err == nil {
			globals.Set(global, result)
		}
		return result, err
	}}, nil
}
