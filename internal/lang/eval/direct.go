package eval

import "fuzzyclips/internal/value"

// Unary returns the Build of a function of one argument that needs nothing
// else. Its calls are faster than those of a Body, since they use no stack.
//
//go:noinline
func Unary(body func(value.Value) (value.Value, error)) func(*Site) Code {
	return func(s *Site) Code {
		only := s.argument(0)
		return func(m *Machine) (_ value.Value, err error) {
			v := only.Peek(m)
			if !only.accepts(v) {
				if v, err = only.eval(m, s, 0); err != nil {
					return s.Function.Failed(), err
				}
			}
			if v, err = body(v); err != nil {
				return s.fail(v, err)
			}
			return v, nil
		}
	}
}

// Binary is [Unary] for a function of two arguments.
//
//go:noinline
func Binary(body func(a, b value.Value) (value.Value, error)) func(*Site) Code {
	return func(s *Site) Code {
		left, right := s.argument(0), s.argument(1)
		return func(m *Machine) (_ value.Value, err error) {
			a := left.Peek(m)
			if !left.accepts(a) {
				if a, err = left.eval(m, s, 0); err != nil {
					return s.Function.Failed(), err
				}
			}
			b := right.Peek(m)
			if !right.accepts(b) {
				if b, err = right.eval(m, s, 1); err != nil {
					return s.Function.Failed(), err
				}
			}
			if a, err = body(a, b); err != nil {
				return s.fail(a, err)
			}
			return a, nil
		}
	}
}

// An argument is an operand with the types that its parameter takes.
type argument struct {
	Operand
	types value.Types
}

func (s *Site) argument(i int) argument {
	return argument{s.Args[i].Operand(), s.Function.Param(i).Types}
}

// accepts reports whether what Peek returned can be used as it is.
func (a *argument) accepts(v value.Value) bool { return !v.IsZero() && v.Is(a.types) }

// eval is [Site.Eval] without looking up the parameter.
func (a *argument) eval(m *Machine, s *Site, i int) (value.Value, error) {
	v, err := a.Code(m)
	if err != nil || v.Is(a.types) {
		return v, err
	}
	return s.Convert(i, v)
}

// Eval evaluates argument i, and converts it as [Site.Convert] does.
func (s *Site) Eval(m *Machine, i int) (value.Value, error) {
	v, err := s.Args[i].Code(m)
	if err != nil || v.Is(s.Function.Param(i).Types) {
		return v, err
	}
	return s.Convert(i, v)
}
