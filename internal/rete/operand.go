package rete

import (
	"math"

	"fuzzyclips/internal/value"
)

// An Operand of a test is a constant or, if that is zero, a variable. Its Ref
// is from the tokens that reach the test's join, even if the join's own
// pattern binds it.
type Operand struct {
	Constant value.Value
	Ref      Ref
}

// An operand keeps the value of an earlier pattern while the same token is
// tried on one match after another.
type operand struct {
	ref   Ref
	value value.Value
	// turn is the one in which value was read, or forever for a constant.
	turn uint64
}

const forever = math.MaxUint64

func (o Operand) prepare() operand {
	if o.Constant.IsZero() {
		return operand{ref: o.Ref}
	}
	return operand{value: o.Constant, turn: forever}
}

func (n *Network) read(o *operand) value.Value {
	if o.turn >= n.turn {
		return o.value
	}
	return n.fetch(o)
}

func (n *Network) fetch(o *operand) value.Value {
	if o.ref.up < 0 {
		return n.right.value(&o.ref.field)
	}
	o.value = n.left.Value(&o.ref)
	o.turn = n.turn
	return o.value
}

// Ordering returns the test that two numbers are in an order. It leaves other
// values to the general test.
//
//go:noinline
func (n *Network) Ordering(order value.Order, left, right Operand, general func() bool) func() bool {
	if field, bound := left.Ref.field, right.Constant; left.Constant.IsZero() && left.Ref.up < 0 && bound.IsNumber() {
		// Thousands of rules may each have such a test, and this form is one fetch from memory.
		return func() bool {
			at := field
			if v := n.right.value(&at); v.IsNumber() {
				return order.Holds(v, bound)
			}
			return general()
		}
	}
	operands := &[2]operand{left.prepare(), right.prepare()}
	return func() bool {
		a := n.read(&operands[0])
		b := n.read(&operands[1])
		if a.IsNumber() && b.IsNumber() {
			return order.Holds(a, b)
		}
		return general()
	}
}

// Own returns the operand for a field of the pattern whose test it is in.
func Own(field Field) Operand { return Operand{Ref: Ref{-1, field}} }

// Sameness returns the test that two operands are equal or, if want is false, that they are not.
//
//go:noinline
func (n *Network) Sameness(left, right Operand, want bool) func() bool {
	operands := &[2]operand{left.prepare(), right.prepare()}
	return func() bool { return n.read(&operands[0]).Equal(n.read(&operands[1])) == want }
}

// OneOf returns the test that a field of the pattern equals one of some operands.
//
//go:noinline
func (n *Network) OneOf(field Field, choices []Operand) func() bool {
	operands := make([]operand, len(choices))
	for i, choice := range choices {
		operands[i] = choice.prepare()
	}
	return func() bool {
		at := field
		own := n.right.value(&at)
		for i := range operands {
			if own.Equal(n.read(&operands[i])) {
				return true
			}
		}
		return false
	}
}
