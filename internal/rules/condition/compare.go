package condition

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
)

// comparison returns a quicker form of a test that just compares two variables
// or constants, as most do, or else the test itself. That stays in charge of
// whatever is not a number.
func (a *analysis) comparison(call *eval.Expr, entry int, test func() bool) func() bool {
	if call.Call == nil || call.Call.Order == 0 || len(call.Args) != 2 {
		return test
	}
	left, leftOK := a.operand(&call.Args[0], entry)
	right, rightOK := a.operand(&call.Args[1], entry)
	if !leftOK || !rightOK {
		return test
	}
	return a.Network.Ordering(call.Call.Order, left, right, test)
}

func (a *analysis) operand(arg *eval.Expr, entry int) (rete.Operand, bool) {
	if arg.Variable == nil {
		return rete.Operand{Constant: arg.Const}, arg.IsConstant()
	}
	b, bound := a.result.Bindings[arg.Variable.Name]
	return rete.Operand{Ref: b.In(entry)}, bound
}
