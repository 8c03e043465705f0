package control

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func parseIf(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	test, rest, err := first(c, form)
	if err != nil {
		return eval.Expr{}, err
	}
	if len(rest) == 0 || !rest[0].IsSymbol("then") {
		return eval.Expr{}, malformed(c, form, construct.PosOf(form, rest), "expected then after the condition")
	}
	thenPart, elsePart, err := twoParts(c, form, rest[1:], "else")
	if err != nil {
		return eval.Expr{}, err
	}
	condition, then, otherwise := test.Code, thenPart.Operand(), elsePart.Operand()
	return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) {
		holds, err := condition(m)
		if err != nil {
			return value.False, err
		}
		branch := &otherwise
		if holds.Truth() {
			branch = &then
		}
		result := branch.Peek(m)
		if result.IsZero() {
			if result, err = branch.Code(m); err != nil {
				return eval.Outcome(result, err)
			}
		}
		return result, nil
	}}, nil
}

// A clause is a case of a switch, or the default if it has no label.
type clause struct {
	label, actions eval.Code
}

func parseSwitch(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	subject, nodes, err := first(c, form)
	if err != nil {
		return eval.Expr{}, err
	}
	clauses := make([]clause, len(nodes))
	for i := range nodes {
		if clauses[i], err = parseClause(c, form, &nodes[i], nodes[:i], i == len(nodes)-1); err != nil {
			return eval.Expr{}, err
		}
	}
	return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) {
		v, err := subject.Code(m)
		for i := 0; err == nil && i < len(clauses); i++ {
			label := v
			if clauses[i].label != nil {
				label, err = clauses[i].label(m)
			}
			if err == nil && label.Equal(v) {
				return eval.Outcome(clauses[i].actions(m))
			}
		}
		return value.False, err
	}}, nil
}

func parseClause(c *eval.Compiler, form, node *reader.Node, earlier []reader.Node, isLast bool) (clause, error) {
	if node.Head() == "default" && isLast {
		actions, err := c.Actions(node.Args(), node.Pos)
		return clause{actions: actions.Code}, err
	}
	if node.Head() != "case" {
		return clause{}, malformed(c, form, node.Pos, "expected a case, or the default as the last clause")
	}
	label, rest, err := first(c, node)
	if err != nil {
		return clause{}, err
	}
	for _, other := range earlier {
		if sameForm(other.Items[1], node.Items[1]) {
			return clause{}, diag.At(label.Pos, "PRCDRPSR3", "this case repeats the one on line %d", other.Pos.Line())
		}
	}
	if len(rest) == 0 || !rest[0].IsSymbol("then") {
		return clause{}, malformed(c, form, construct.PosOf(node, rest), "expected then after the value of the case")
	}
	actions, err := c.Actions(rest[1:], node.Pos)
	return clause{label.Code, actions.Code}, err
}

// sameForm reports whether two forms differ only in how they are written.
func sameForm(a, b reader.Node) bool {
	switch {
	case a.Kind != b.Kind:
		return false
	case a.Kind == reader.Integer:
		return a.Int() == b.Int()
	case a.Kind == reader.Float:
		return a.Float() == b.Float()
	}
	return a.Text == b.Text && slices.EqualFunc(a.Items, b.Items, sameForm)
}
