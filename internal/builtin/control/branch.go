package control

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func parseIf(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	written := syntax.ParseIf(form)
	test, err := c.Expr(written.Test)
	if err != nil {
		return eval.Expr{}, err
	}
	if written.Fault != nil {
		return eval.Expr{}, malformed(c, form, written.Fault)
	}
	thenPart, elsePart, err := twoBlocks(c, form, written.Then, written.Else)
	if err != nil {
		return eval.Expr{}, err
	}
	condition := test.Code
	then := thenPart.Operand()
	otherwise := elsePart.Operand()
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
	written := syntax.ParseSwitch(form)
	subject, err := c.Expr(written.Subject)
	if err != nil {
		return eval.Expr{}, err
	}
	clauses := make([]clause, len(written.Clauses))
	for i := range clauses {
		if clauses[i], err = compileClause(c, written, i); err != nil {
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

func compileClause(c *eval.Compiler, s syntax.Switch, i int) (compiled clause, err error) {
	written := &s.Clauses[i]
	if written.Label != nil {
		label, err := c.Expr(written.Label)
		if err != nil {
			return clause{}, err
		}
		for _, other := range s.Clauses[:i] {
			if sameForm(*other.Label, *written.Label) {
				return clause{}, diag.At(label.Pos, "PRCDRPSR3", "this case repeats the one on line %d",
					other.Form.Pos.Line())
			}
		}
		compiled.label = label.Code
	}
	if written.Fault != nil {
		return clause{}, malformed(c, s.Form, written.Fault)
	}
	actions, err := c.Actions(written.Actions, written.Form.Pos)
	compiled.actions = actions.Code
	return compiled, err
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
