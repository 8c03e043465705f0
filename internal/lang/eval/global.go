package eval

import (
	"fmt"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/syntax"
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
	written := syntax.ParseGlobals(form)
	if err := g.enterModule(written.Module); err != nil {
		return nil, err
	}
	return func() error {
		for _, variable := range written.Variables {
			if err := g.define(variable); err != nil {
				return err
			}
		}
		return nil
	}, nil
}

// enterModule makes the module that a defglobal names, if any, the current one.
func (g *Globals) enterModule(name *reader.Node) error {
	if name == nil {
		return nil
	}
	return diag.Locate(g.m.Modules.Enter(name.Text), name.Pos)
}

// Check returns the first fault in a defglobal, and defines nothing.
func (g *Globals) Check(form *reader.Node) error {
	written := syntax.ParseGlobals(form)
	if err := g.enterModule(written.Module); err != nil {
		return err
	}
	for _, variable := range written.Variables {
		if _, _, err := g.compile(variable); err != nil {
			return err
		}
	}
	return nil
}

func (g *Globals) compile(written syntax.Global) (construct.Header, *Routine, error) {
	name := written.Name
	if name.Kind != reader.Global {
		return construct.Header{}, nil, diag.Syntax(name.Pos, "expected a global variable, such as ?*count*")
	}
	h := g.NewHeader(name.Text, name.Pos, "")
	if err := g.Claim(&h); err != nil {
		return h, nil, err
	}
	if !written.Equals.IsSymbol("=") {
		return h, nil, diag.Syntax(written.Equals.Pos, "expected = after ?*%s*, with a blank on each side", h.Name)
	}
	h.Text = fmt.Sprintf("(defglobal %s ?*%s* = %s)", h.Module.Name, h.Name, written.Value.Pos.Text())
	initial, err := g.m.Compile(written.Value)
	return h, initial, err
}

func (g *Globals) define(written syntax.Global) error {
	h, initial, err := g.compile(written)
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
	global.Pos = h.Pos
	global.Text = h.Text
	global.initial = initial
	global.Value = first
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
	defer global.Hold()()
	first, err := global.initial.Eval(g.m)
	g.m.Modules.Current = current
	if err != nil {
		first = value.False
	}
	g.Set(global, first)
	return first, diag.Inside(err, global.Title(), global.Pos)
}

func (g *Globals) undefined(id, name string) *diag.Diagnostic {
	d := diag.New(id, "there is no global variable ?*%s*", name).
		WithHint("define it first: (defglobal ?*%s* = ...)", name)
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
