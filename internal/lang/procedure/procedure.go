// Package procedure owns deffunction, and what it shares with methods and
// message handlers: parameter lists and calling.
package procedure

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Host is what methods and message handlers need from the environment around them.
type Host struct {
	// Progress is given a line for the report of a load, if one is being made.
	Progress func(line string)
	// Show prints a definition to the logical name that is argument to, if there is
	// one. If that is nil, it gives the text. What nobody wrote has none, and h may then be nil.
	Show func(c eval.Call, h *construct.Header, to int) (value.Value, error)
}

// The result of a command that shows a definition, and the end of its help.
const (
	Shown    = value.Voids | value.Strings
	ShowHelp = " A logical name says where; with nil it gives the text instead."
)

// ShowTo returns the last parameter of such a command.
func ShowTo() eval.Param {
	return eval.Opt("logical-name", value.Texts|value.Numbers).Naming(eval.LogicalName)
}

// Parameters says how a procedure takes its arguments. They fill the first
// slots of its frame.
type Parameters struct {
	Required int
	// Wildcard is set if one more parameter takes the remaining arguments.
	Wildcard bool
}

// Declare adds one parameter, which is a Variable or MultiVariable node.
func (p *Parameters) Declare(c *eval.Compiler, node *reader.Node) error {
	if node.Kind != reader.Variable && node.Kind != reader.MultiVariable {
		return diag.Syntax(node.Pos, "a parameter must be a variable, such as ?x")
	}
	if p.Wildcard {
		return diag.At(node.Pos, "PRCCODE8", "no parameter can follow the one that starts with $?")
	}
	for _, v := range c.Variables() {
		if v.Name == node.Text {
			return diag.At(node.Pos, "PRCCODE7", "there is a parameter named ?%s already", node.Text)
		}
	}
	c.Parameter(node.Text, node.Pos)
	p.Wildcard = node.Kind == reader.MultiVariable
	if !p.Wildcard {
		p.Required++
	}
	return nil
}

// Accepts reports whether the parameters take that many arguments.
func (p *Parameters) Accepts(count int) bool {
	return count == p.Required || p.Wildcard && count > p.Required
}

// A Procedure is compiled actions with their parameters.
type Procedure struct {
	Parameters
	*eval.Routine
	// Module is current while the procedure runs.
	Module *construct.Module
}

// Compile compiles the actions of a procedure whose parameters c has declared.
func Compile(
	c *eval.Compiler, parameters Parameters, actions []reader.Node, owner *construct.Header,
) (*Procedure, error) {
	module := c.Modules.Current
	body, err := c.Actions(actions, owner.Pos)
	if err != nil {
		return nil, err
	}
	routine, err := c.Finish(body)
	if err != nil {
		return nil, err
	}
	routine.Owner = owner
	return &Procedure{parameters, routine, module}, nil
}

// Call runs the procedure on as many arguments as it takes.
func (p *Procedure) Call(m *eval.Machine, args []value.Value) (value.Value, error) {
	frame := m.Push(p.Size)
	result, err := value.False, p.Bind(m, frame, args)
	if err == nil {
		result, err = p.invoke(m, frame)
	}
	m.Pop(frame)
	return result, err
}

// Bind fills the first slots of a frame from as many arguments as the parameters take.
func (p *Parameters) Bind(m *eval.Machine, frame, args []value.Value) error {
	// Arguments are few, and a loop copies those faster than a call to the runtime.
	for i, arg := range args[:p.Required] { //nolint:staticcheck // See above.
		frame[i] = arg
	}
	if p.Wildcard {
		rest := args[p.Required:]
		if err := m.Limits.CheckFields(value.CountFields(rest)); err != nil {
			return err
		}
		frame[p.Required] = value.Flatten(rest)
	}
	return nil
}

func (p *Procedure) invoke(m *eval.Machine, frame []value.Value) (value.Value, error) {
	caller := m.Modules.Current
	m.Modules.Current = p.Module
	result, err := p.Run(m, frame)
	m.Modules.Current = caller
	if err == nil || eval.Return.Is(err) {
		return result, nil
	}
	return value.False, err
}

// argumentError returns the error for an argument of the procedure with that
// title, such as "deffunction area", that failed with err or else gave no value.
func argumentError(title string, arg *eval.Expr, err error) error {
	if err == nil {
		err = diag.At(arg.Pos, "PRCCODE2", "this gives no value, so it cannot be an argument of %s", title)
	}
	return diag.Entail(err, diag.At(arg.Pos, "PRCCODE6", "so %s was not called", title))
}

// EvalArguments evaluates the arguments of a call into args. Traces show
// them at the depth of the call itself.
func EvalArguments(m *eval.Machine, title string, exprs []eval.Expr, args []value.Value) error {
	m.Depth++
	for i := range exprs {
		v, err := exprs[i].Code(m)
		if err != nil || v.IsVoid() {
			m.Depth--
			return argumentError(title, &exprs[i], err)
		}
		args[i] = v
	}
	m.Depth--
	return nil
}

// Trace prints a line such as "DFN >> area ED:1 (2 3)".
func Trace(m *eval.Machine, lead, name string, args []value.Value) {
	m.IO.Out.Printf("%s %s ED:%d (%s)\n", lead, name, m.Depth, value.AppendAll(nil, args, value.Value.Append))
}

// NotShown returns the results of such a command if there is no such definition.
// The text that the logical name nil, as argument to, asks for is then empty.
func NotShown(c eval.Call, to int, missing error) (value.Value, error) {
	if to < len(c.Args) && c.Args[to].IsSymbol("nil") {
		c.Report(missing)
		return value.String(""), nil
	}
	return eval.Fail(missing)
}
