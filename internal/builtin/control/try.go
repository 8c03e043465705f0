package control

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func parseTry(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	tried, caught, err := twoParts(c, form, form.Args(), "catch")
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

// twoParts compiles the actions before a word, and those after it, if it is there.
func twoParts(c *eval.Compiler, form *reader.Node, nodes []reader.Node, word string) (before, after eval.Expr, err error) {
	var rest []reader.Node
	if i := slices.IndexFunc(nodes, func(n reader.Node) bool { return n.IsSymbol(word) }); i >= 0 {
		nodes, rest = nodes[:i], nodes[i+1:]
	}
	if before, err = c.Actions(nodes, form.Pos); err == nil {
		after, err = c.Actions(rest, form.Pos)
	}
	return before, after, err
}
