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
			if v.IsZero() {
				v, err = only.Code(m)
			}
			if err != nil || !v.Is(only.types) {
				if v, err = s.rescue(0, v, err); err != nil {
					return v, err
				}
			}
			if v, err = body(v); err != nil {
				return s.fail(v, err)
			}
			return v, nil
		}
	}
}

// Binary is [Unary] for a function of two arguments. The steps for an argument
// are written out each time, since a function for them is too large to be inlined.
//
//go:noinline
func Binary(body func(a, b value.Value) (value.Value, error)) func(*Site) Code {
	return func(s *Site) Code {
		both := &[2]argument{s.argument(0), s.argument(1)}
		return func(m *Machine) (_ value.Value, err error) {
			a := both[0].Peek(m)
			if a.IsZero() {
				a, err = both[0].Code(m)
			}
			if err != nil || !a.Is(both[0].types) {
				if a, err = s.rescue(0, a, err); err != nil {
					return a, err
				}
			}
			b := both[1].Peek(m)
			if b.IsZero() {
				b, err = both[1].Code(m)
			}
			if err != nil || !b.Is(both[1].types) {
				if b, err = s.rescue(1, b, err); err != nil {
					return b, err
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

// rescue takes argument i, which has failed with err or else is not of its type.
// It returns what that converts to, or the results of the failed call.
func (s *Site) rescue(i int, v value.Value, err error) (value.Value, error) {
	if err == nil {
		v, err = s.Convert(i, v)
	}
	if err != nil {
		return s.Function.Failed(), err
	}
	return v, nil
}

// Eval evaluates argument i, and converts it as [Site.Convert] does.
func (s *Site) Eval(m *Machine, i int) (value.Value, error) {
	v, err := s.Args[i].Code(m)
	if err != nil || v.Is(s.Function.Param(i).Types) {
		return v, err
	}
	return s.Convert(i, v)
}
