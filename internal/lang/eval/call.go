package eval

import (
	"fmt"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Site is one place where a function is called.
type Site struct {
	Function *Function
	Pos      reader.Pos
	Args     []Expr
}

// newSite returns a call with room for its arguments, mostly in one allocation.
func newSite(f *Function, pos reader.Pos, count int) (s *Site) {
	switch count {
	case 1:
		both := new(withArgs[[1]Expr])
		s, both.Args = &both.Site, both.room[:]
	case 2:
		both := new(withArgs[[2]Expr])
		s, both.Args = &both.Site, both.room[:]
	default:
		s = &Site{Args: make([]Expr, count)}
	}
	s.Function, s.Pos = f, pos
	return s
}

type withArgs[Array any] struct {
	Site
	room Array
}

// Mismatch returns the error for argument i, counted from 0, being something
// other than what was wanted. Both are phrases, such as "a number".
func (s *Site) Mismatch(i int, wanted, got string) *diag.Diagnostic {
	return diag.At(s.Args[i].Pos, diag.ArgumentTypeID, "%s needs %s as argument %d, but got %s",
		s.Function.Name, wanted, i+1, got)
}

// WrongType returns the error for argument i having the value v, which is not
// of its parameter's type.
func (s *Site) WrongType(i int, v value.Value) *diag.Diagnostic {
	return s.Mismatch(i, s.Function.Param(i).Types.String(), v.Describe()).
		WithHint("%s", s.TypeHint(i, v.Kind().Types(), v))
}

// A Call is what the Body of a function works with.
type Call struct {
	*Machine
	Site *Site
	// Args holds the arguments. The slice is reused after the call.
	Args []value.Value
}

// BadArg returns the error for argument i, counted from 0, having the right
// type but not being what is wanted, such as "a positive integer".
func (c Call) BadArg(i int, wanted string, args ...any) *diag.Diagnostic {
	return c.Site.Mismatch(i, fmt.Sprintf(wanted, args...), c.Args[i].Describe())
}

// AtArg gives err the place of argument i, unless it has one.
func (c Call) AtArg(i int, err error) error { return diag.Locate(err, c.Site.Args[i].Pos) }

// Scope returns the modules that argument i of a listing command names: one,
// or * for all. If the argument is left out, it is the current module.
func (c Call) Scope(i int) (construct.Scope, error) {
	name := ""
	if i < len(c.Args) {
		name = c.Args[i].String()
	}
	scope, ok := c.Modules.Scope(name)
	if !ok {
		return scope, c.BadArg(i, "the name of a module, or *").Choices(name, "modules", c.Modules.Names())
	}
	return scope, nil
}

// Report is [Machine.Report] with the place of the call.
func (c Call) Report(err error) {
	if err != nil {
		c.Machine.Report(diag.Locate(diag.From(err), c.Site.Pos))
	}
}

// Complain reports an error that stops nothing, and returns the result of a
// failed call.
func (c Call) Complain(err error) (value.Value, error) {
	return c.Site.Function.Failed(), c.Recover(diag.Locate(err, c.Site.Pos))
}

// Fail returns the results with which a Body fails.
func Fail(err error) (value.Value, error) { return value.Value{}, err }

// code returns the code of the call.
func (s *Site) code() Code { return counted(s.plainCode(), s.Function.Effects) }

func (s *Site) plainCode() Code {
	f := s.Function
	if f.Build != nil {
		if code := f.Build(s); code != nil {
			return code
		}
	}
	arguments := make([]argument, len(s.Args))
	for i := range s.Args {
		arguments[i] = s.argument(i)
	}
	return func(m *Machine) (value.Value, error) {
		args := m.Push(len(arguments))
		for i := range arguments {
			argument := &arguments[i]
			var err error
			v := argument.Peek(m)
			if v.IsZero() {
				v, err = argument.Code(m)
			}
			if err != nil || !v.Is(argument.types) {
				if v, err = s.rescue(i, v, err); err != nil {
					m.Pop(args)
					return v, err
				}
			}
			args[i] = v
		}
		result, err := f.Body(Call{m, s, args})
		m.Pop(args)
		if err != nil {
			return s.fail(result, err)
		}
		return result, nil
	}
}

// Convert returns v as argument i. As in CLIPS, a computed float is truncated
// where only an integer will do, and a computed instance name is mostly taken
// for a symbol. Any other wrong type is an error.
func (s *Site) Convert(i int, v value.Value) (value.Value, error) {
	switch p := s.Function.Param(i); {
	case v.Is(p.Types):
		return v, nil
	case p.Types == value.Integers && v.IsFloat():
		return value.Int(v.Int()), nil
	case v.Is(value.InstanceNames) && p.convertsInstanceNames():
		return v.As(value.KindSymbol), nil
	}
	return v, s.WrongType(i, v)
}

func (s *Site) fail(result value.Value, err error) (value.Value, error) {
	if result.IsZero() {
		result = s.Function.Failed()
	}
	return result, diag.Locate(err, s.Pos)
}

// Callee returns the ordinary function that argument i names.
func (c Call) Callee(i int) (*Function, error) {
	name := c.Args[i].Text()
	switch f := c.Functions.Find(name); {
	case f == nil:
		return nil, c.BadArg(i, "the name of a function").WithHint("%s", c.Functions.Unknown(name).Hint)
	case f.Parse != nil:
		return nil, c.BadArg(i, "the name of an ordinary function").
			WithHint("%s has a syntax of its own; wrap it in a deffunction", name)
	default:
		return f, nil
	}
}

// spreadCode returns the code of a call in which some arguments are expanded.
func (s *Site) spreadCode() Code {
	return func(m *Machine) (value.Value, error) {
		args, err := m.Expand(s.Args)
		if err != nil {
			return value.False, err
		}
		return s.Function.Apply(m, s.Pos, args...)
	}
}

func expandFunction() Function {
	return Function{
		Name: "expand$", Params: Params(Arg("multifield", value.Multifields)),
		Result: value.Anything, Effects: Pure,
		Parse: func(c *Compiler, form *reader.Node) (Expr, error) {
			if _, err := c.Call(c.Functions.BuiltIn("expand$"), form); err != nil {
				return Expr{}, err
			}
			if c.depth > 1 {
				return Expr{}, misplacedExpansion(form)
			}
			return failing(form.Pos, func() *diag.Diagnostic {
				return diag.New("MISCFUN1", "expand$ can only stand among the arguments of a call")
			}), nil
		},
		Help:    "Passes the fields of a multifield as separate arguments to the call around it.",
		Example: "(+ (expand$ (create$ 1 2 3)))",
	}
}

func misplacedExpansion(node *reader.Node) error {
	return diag.At(node.Pos, "EXPRNPSR4",
		"a multifield cannot be expanded here, only among the arguments of an ordinary function")
}
