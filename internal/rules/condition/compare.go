package condition

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/syntax"
)

// This file finds the tests that just compare variables and constants, as most
// do. The network runs those without the evaluator.

// An operand is a constant or a variable.
type operand struct {
	rete.Operand
	position rete.Position
	// own is set for a variable of the pattern in hand, and earlier for any other.
	own, earlier bool
}

func operandAt(position rete.Position, entry int) operand {
	return operand{
		Operand:  rete.Operand{Ref: position.In(entry)},
		position: position,
		own:      position.Entry == entry,
		earlier:  position.Entry < entry,
	}
}

func (a *analysis) operand(arg *eval.Expr, entry int) (operand, bool) {
	if arg.Variable == nil {
		return operand{Operand: rete.Operand{Constant: arg.Const}}, arg.IsConstant()
	}
	b, bound := a.result.Bindings[arg.Variable.Name]
	if !bound {
		return operand{}, false
	}
	return operandAt(b.Position, entry), true
}

// specialize replaces the one part of t, which runs the call, by a direct comparison
// if the call compares two operands. For what should be a number and is not, the
// comparison falls back on the call, so that the error is the usual one.
func (a *analysis) specialize(t *test, call *eval.Site, entry int) {
	if call == nil || len(call.Args) != 2 || a.Machine.Plain {
		return
	}
	left, leftOK := a.operand(&call.Args[0], entry)
	right, rightOK := a.operand(&call.Args[1], entry)
	order := call.Function.Order
	equal := a.isCallOf(call, "eq")
	compares := order != 0 || equal || a.isCallOf(call, "neq")
	if !leftOK || !rightOK || !compares {
		return
	}
	if right.own && !left.own {
		left, right = right, left
		order = order.Reversed()
	}
	if order != 0 {
		general := t.parts[0]
		t.parts[0] = a.Network.Ordering(order, left.Operand, right.Operand, general)
	} else {
		t.parts[0] = a.Network.Sameness(left.Operand, right.Operand, equal)
	}
	if left.own && right.earlier {
		t.comparisons = []rete.Comparison{
			{Earlier: right.position, Field: left.position.Field, Equal: equal, Order: order, Call: t.parts[0]},
		}
	}
}

// isCallOf reports whether a call is of a built-in function, and not of a program's own with that name.
func (a *analysis) isCallOf(call *eval.Site, name string) bool {
	return call.Function.Name == name && call.Function == a.Machine.Functions.BuiltIn(name)
}

// oneOf returns the test for choices that are each one constant or variable, as
// in red|green, or nil.
func (j *joining) oneOf(choices [][]syntax.Term, at rete.Field) func() bool {
	if j.Machine.Plain {
		return nil
	}
	operands := make([]rete.Operand, len(choices))
	for i, terms := range choices {
		switch term := &terms[0]; {
		case len(terms) > 1 || term.Negated:
			return nil
		case term.Kind == syntax.Constant:
			operands[i].Constant = j.Machine.Symbols.Constant(term.Node)
		case term.Kind == syntax.Variable:
			operands[i].Ref = j.result.Bindings[term.Node.Text].In(j.entry)
		default:
			return nil
		}
	}
	return j.Network.OneOf(at, operands)
}
