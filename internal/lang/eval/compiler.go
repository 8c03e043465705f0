package eval

import (
	"slices"
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Context says what kind of code is being compiled.
type Context struct {
	// Undefined is the identifier of the error for reading a variable that
	// nothing binds. If it is empty, that shows only when the code runs.
	Undefined string
	// Unbound is the identifier of the error for reading a variable that has
	// no value yet.
	Unbound string
	// CanReturn allows (return) among the actions.
	CanReturn bool
}

// The usual contexts.
var (
	// InCommand is for the prompt, and for expressions such as a slot's default.
	InCommand = Context{Unbound: "EVALUATN1"}
	// InProcedure is for the actions of a rule, function, method or handler.
	InProcedure = Context{Undefined: diag.UndefinedVariableID, Unbound: "PRCCODE5", CanReturn: true}
)

// A Compiler compiles the code of one routine.
type Compiler struct {
	*Machine
	// Outer, if set, gives the code for a variable that lives outside the
	// routine's frame, or nil.
	Outer func(name string) Code
	// Known, if set, says what a variable that the routine is given is known
	// to be, for special forms that can then check or compile better.
	Known func(name string) construct.Construct

	context Context
	// The jumps allowed in the form being compiled.
	canReturn, canBreak bool
	depth, deepest      int

	variables []*Variable
	scoped    []*Variable
	slots     int
	binds     int
	uses      []*construct.Header
}

// NewCompiler returns a compiler for one routine.
func (m *Machine) NewCompiler(context Context) *Compiler {
	return &Compiler{Machine: m, context: context, canReturn: context.CanReturn}
}

// Use records that the code refers to a construct.
func (c *Compiler) Use(used construct.Construct) {
	// A long list is not searched whole. A repeat does no harm, and SetUses drops it.
	const searched = 32
	if h := used.Head(); !slices.Contains(c.uses[max(len(c.uses)-searched, 0):], h) {
		c.uses = append(c.uses, h)
	}
}

// IsCommand reports whether the code is a command, rather than part of a
// rule or procedure.
func (c *Compiler) IsCommand() bool { return c.context.Undefined == "" }

// CanReturn reports whether (return) is allowed in the form being compiled.
func (c *Compiler) CanReturn() bool { return c.canReturn }

// CanBreak reports whether (break) is allowed in the form being compiled.
func (c *Compiler) CanBreak() bool { return c.canBreak }

// Expr compiles an expression whose value is wanted. No jump may leave it.
func (c *Compiler) Expr(node *reader.Node) (e Expr, err error) {
	err = c.expr(&e, node)
	return e, err
}

// expr, like the functions that it calls, fills in a zero Expr. That spares
// copying each on its way out through all of them.
func (c *Compiler) expr(e *Expr, node *reader.Node) error {
	canReturn, canBreak := c.canReturn, c.canBreak
	c.canReturn, c.canBreak = false, false
	err := c.action(e, node)
	c.canReturn, c.canBreak = canReturn, canBreak
	return err
}

// Actions compiles a sequence of actions.
func (c *Compiler) Actions(nodes []reader.Node, pos reader.Pos) (Expr, error) {
	var room [4]Expr
	actions := room[:0]
	for i := range nodes {
		actions = append(actions, Expr{})
		if err := c.action(&actions[i], &nodes[i]); err != nil {
			return Sequence(nil, pos), err
		}
	}
	return Sequence(actions, pos), nil
}

// LoopBody compiles actions that may use (break).
func (c *Compiler) LoopBody(nodes []reader.Node, pos reader.Pos) (Expr, error) {
	canBreak := c.canBreak
	c.canBreak = true
	body, err := c.Actions(nodes, pos)
	c.canBreak = canBreak
	return body, err
}

// Arguments compiles the arguments of a call, or the fields of a fact or
// slot. Each may be a multifield to expand.
func (c *Compiler) Arguments(nodes []reader.Node) ([]Expr, error) {
	args := make([]Expr, len(nodes))
	for i := range nodes {
		if err := c.argument(&args[i], &nodes[i]); err != nil {
			return nil, err
		}
	}
	return args, nil
}

// Argument compiles one of what [Compiler.Arguments] takes.
func (c *Compiler) Argument(node *reader.Node) (e Expr, err error) {
	err = c.argument(&e, node)
	return e, err
}

func (c *Compiler) argument(e *Expr, node *reader.Node) (err error) {
	switch {
	case c.isExpanded(node):
		*e, err = c.variable(node)
	case node.Head() == "expand$":
		if err = c.call(e, c.Functions.BuiltIn("expand$"), node); err == nil {
			e.Code = e.Call.Args[0].Code
		}
	default:
		return c.expr(e, node)
	}
	*e = Expr{Code: e.Code, Types: value.Values, Pos: node.Pos, spread: true}
	return err
}

func (c *Compiler) isExpanded(node *reader.Node) bool {
	return c.Settings.SequenceExpansion && (node.Kind == reader.MultiVariable || node.Kind == reader.MultiGlobal)
}

// action compiles an expression that may jump.
func (c *Compiler) action(e *Expr, node *reader.Node) (err error) {
	switch {
	case node.IsConstant():
		e.setConstant(c.Symbols.Constant(node), node.Pos)
		return nil
	case c.isExpanded(node):
		return misplacedExpansion(node)
	case node.IsVariable():
		*e, err = c.variable(node)
		return err
	case node.Kind != reader.List:
		return NotAnExpression(node.Pos)
	}
	c.depth++
	c.deepest = max(c.deepest, c.depth)
	err = c.form(e, node)
	c.depth--
	e.Pos, err = node.Pos, diag.Locate(err, node.Pos)
	if err != nil && c.depth == 0 {
		err = diag.Advise(err, node, c.advise)
	}
	return err
}

// NotAnExpression returns the error for finding something else, or nothing,
// where an expression must stand.
func NotAnExpression(pos reader.Pos) error {
	return diag.At(pos, diag.NoExpressionID, "expected a constant, a variable or a call, found %s", pos.Text())
}

func (c *Compiler) form(e *Expr, form *reader.Node) (err error) {
	name := form.Head()
	if name == "" {
		return diag.At(syntax.PosOf(form, form.Items), diag.NoFunctionNameID,
			"a call must start with the name of a function")
	}
	f := c.Functions.Find(name)
	switch {
	case f == nil:
		return diag.Locate(c.unknown(name), form.Items[0].Pos)
	case f.Parse != nil:
		*e, err = f.Parse(c, form)
		if e.Types == 0 {
			e.Types = f.Result
		}
		e.Code = counted(e.Code, f.EffectsOf(form.Args()))
		return err
	}
	return c.call(e, f, form)
}

func (c *Compiler) unknown(name string) error {
	d := c.Functions.Unknown(name)
	switch {
	case c.Modules.KindOf(name) != nil:
		return d.WithHint("a %s cannot stand inside another form; is a ) missing before it?", name)
	case c.depth == 1 && c.IsCommand() && strings.HasPrefix(name, "def") && !strings.HasSuffix(name, "-module") &&
		!strings.HasPrefix(name, "defuz"):
		return c.Modules.SuggestKeyword(d, name)
	}
	return d
}

// Call compiles form as an ordinary call of f, and checks the arguments as
// far as can be done before they are known.
func (c *Compiler) Call(f *Function, form *reader.Node) (e Expr, err error) {
	err = c.call(&e, f, form)
	return e, err
}

func (c *Compiler) call(e *Expr, f *Function, form *reader.Node) (err error) {
	nodes := form.Args()
	site := newSite(f, form.Pos, len(nodes))
	for i := 0; i < len(nodes) && err == nil; i++ {
		if f.Parse != nil {
			err = c.expr(&site.Args[i], &nodes[i])
		} else {
			err = c.argument(&site.Args[i], &nodes[i])
		}
	}
	if err != nil {
		return err
	}
	if f.Owner != nil {
		c.Use(f.Owner)
	}
	if Expands(site.Args) {
		e.Code = site.spreadCode()
	} else if err = c.check(site); err == nil {
		e.Code = site.code()
	}
	e.Types = f.Result
	e.Pos = form.Pos
	e.Call = site
	return err
}

func (c *Compiler) check(site *Site) error {
	if err := site.Function.CheckCount(len(site.Args)); err != nil {
		return diag.Locate(err, site.Pos)
	}
	if vet := site.Function.Vet; vet != nil {
		if err := vet(site); err != nil {
			return diag.Locate(err, site.Pos)
		}
	}
	for i := range site.Args {
		arg, param := &site.Args[i], site.Function.Param(i)
		switch {
		case param.late || !c.Settings.StaticChecking:
		case arg.Types&value.InstanceNames != 0 && arg.Call != nil && param.convertsInstanceNames():
		case arg.Types&param.Types == 0:
			return site.Mismatch(i, param.Types.String(), arg.Describe()).
				WithHint("%s", site.TypeHint(i, arg.Types, arg.Const))
		case arg.Variable != nil && param.Types&value.Values != value.Values:
			arg.Variable.Demands = append(arg.Variable.Demands, Demand{site, i})
		}
	}
	return nil
}
