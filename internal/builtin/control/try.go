package control

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func parseTry(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	written := syntax.ParseTry(form)
	tried, caught, err := twoBlocks(c, form, written.Actions, written.Catch)
	return eval.Expr{Code: func(m *eval.Machine) (value.Value, error) {
		v, err := tried.Code(m)
		switch {
		case err == nil:
			return value.False, nil
		case diag.IsAbort(err) || m.IsFatal(err): // A break or return counts as one.
			return eval.Outcome(v, err)
		}
		fault := diag.From(err)
		fault.Caught = true
		m.Report(fault)
		if v, err := caught.Code(m); err != nil {
			return eval.Outcome(v, err)
		}
		return value.True, nil
	}}, err
}

// twoBlocks compiles two rows of actions of one form.
func twoBlocks(c *eval.Compiler, form *reader.Node, a, b []reader.Node) (first, second eval.Expr, err error) {
	first, err = c.Actions(a, form.Pos)
	if err == nil {
		second, err = c.Actions(b, form.Pos)
	}
	return first, second, err
}
