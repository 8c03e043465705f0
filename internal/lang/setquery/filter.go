package setquery

import (
	"slices"
	"strings"

	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/slotindex"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// This file finds the equality by which a variable's members can be looked up.
//
// A member may be passed over only if the test would be FALSE for it without an
// error or an effect. So the equality must come first in the test, or after
// conditions that are the same for all members. Those conditions and the other
// side of the equality are evaluated ahead, so they must be repeatable.

// A condition is an operand of the and that a test is, or else the whole test.
type condition struct {
	node *reader.Node
	expr *eval.Expr
}

func (q *query) findFilters(m *eval.Machine, test condition, scoped []*eval.Variable) {
	conditions := conditionsOf(&m.Functions, test)
	names := make([]string, len(scoped))
	for i, v := range scoped {
		names[i] = v.Name
	}
	for i := range q.variables {
		q.variables[i].filter = filterFor(m, names[i:], conditions)
	}
}

// conditionsOf returns the conditions of a test in the order in which they are evaluated.
func conditionsOf(functions *eval.Library, test condition) []condition {
	call := test.expr.Call
	if call == nil || call.Function != functions.BuiltIn("and") || eval.Expands(call.Args) {
		return []condition{test}
	}
	var all []condition
	for i := range call.Args {
		all = append(all, conditionsOf(functions, condition{&test.node.Args()[i], &call.Args[i]})...)
	}
	return all
}

// filterFor returns the filter of the first of the variables, or nil. The others vary after it.
func filterFor(m *eval.Machine, variables []string, conditions []condition) *slotindex.Filter {
	var guards []eval.Code
	for _, c := range conditions {
		if isSettled(&m.Functions, c.node, variables) {
			guards = append(guards, c.expr.Code)
			continue
		}
		call := c.expr.Call
		if call == nil || len(call.Args) != 2 || eval.Expands(call.Args) {
			return nil
		}
		numeric := call.Function.Order == value.Same
		if !numeric && call.Function != m.Functions.BuiltIn("eq") {
			return nil
		}
		sides := c.node.Args()
		for i := range sides {
			slot, isSlot := strings.CutPrefix(sides[i].Text, variables[0]+":")
			if isSlot && slot != "" && isLocal(&sides[i]) && isSettled(&m.Functions, &sides[1-i], variables) {
				return &slotindex.Filter{Slot: slot, Numeric: numeric, Key: keyOf(m, guards, call.Args[1-i].Code)}
			}
		}
		return nil
	}
	return nil
}

func keyOf(m *eval.Machine, guards []eval.Code, key eval.Code) func() (value.Value, bool) {
	return func() (value.Value, bool) {
		for _, guard := range guards {
			holds, ok := m.Preview(guard)
			if !ok || !holds.Truth() {
				return value.Value{}, ok
			}
		}
		v, ok := m.Preview(key)
		return v, ok && !v.IsZero()
	}
}

// isSettled reports whether code is repeatable, and reads none of the variables.
func isSettled(functions *eval.Library, code *reader.Node, variables []string) bool {
	if isLocal(code) {
		name, _, _ := strings.Cut(code.Text, ":")
		return !slices.Contains(variables, name) && !slices.Contains(variables, code.Text)
	}
	if code.Kind != reader.List {
		return true
	}
	f := functions.Find(code.Head())
	if f.Parse != nil || !f.EffectsOf(code.Args()).Repeatable() {
		return false
	}
	return !slices.ContainsFunc(code.Args(), func(arg reader.Node) bool { return !isSettled(functions, &arg, variables) })
}

func isLocal(node *reader.Node) bool {
	return node.Kind == reader.Variable || node.Kind == reader.MultiVariable
}
