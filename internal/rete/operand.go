package rete

import "fuzzyclips/internal/value"

// An Operand of a test is a constant or, if that is zero, a variable. Its Ref
// is from the tokens that reach the test's join, even if the join's own
// pattern binds it.
type Operand struct {
	Constant value.Value
	Ref      Ref
}

func (n *Network) read(o Operand) value.Value {
	switch {
	case !o.Constant.IsZero():
		return o.Constant
	case o.Ref.up < 0:
		return n.right.value(&o.Ref.field)
	}
	return n.left.Value(&o.Ref)
}

// Ordering returns the test that two numbers are in an order. It leaves other
// values to the general test.
//
//go:noinline
func (n *Network) Ordering(order value.Order, left, right Operand, general func() bool) func() bool {
	return func() bool {
		a, b := n.read(left), n.read(right)
		if a.IsNumber() && b.IsNumber() {
			return order.Holds(a, b)
		}
		return general()
	}
}

// Sameness returns the test that a field of the pattern equals an operand or,
// if want is false, that it does not.
//
//go:noinline
func (n *Network) Sameness(field Field, other Operand, want bool) func() bool {
	own := Operand{Ref: Ref{up: -1, field: field}}
	return func() bool { return n.read(own).Equal(n.read(other)) == want }
}
