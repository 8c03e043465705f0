// Package operator holds arithmetic, comparison and logic. These make up most
// of the calls in tests and loops, so each builds code of its own.
package operator

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// Install adds the operators to m.
func Install(m *eval.Machine) {
	m.Functions.Add("Arithmetic", arithmeticFunctions())
	m.Functions.Add("Comparison and logic", append(comparisonFunctions(), logicFunctions()...))
}

func twoOrMore(name string, types value.Types) []eval.Param {
	return eval.Params(eval.Arg(name, types), eval.Some(name, types))
}

// A pair is the operands of a call that has two.
type pair struct {
	left, right eval.Operand
	site        *eval.Site
}

func pairOf(site *eval.Site) *pair {
	return &pair{site.Args[0].Operand(), site.Args[1].Operand(), site}
}

// notNumber returns the error for argument i, which gave v and err rather
// than a number.
func notNumber(site *eval.Site, i int, v value.Value, err error) error {
	switch {
	case err == nil:
		return site.WrongType(i, v)
	case v.IsNumber():
		return err
	}
	return diag.Entail(err, diag.At(site.Args[i].Pos, diag.ArgumentTypeID, "so %s has no number as argument %d",
		site.Function.Name, i+1))
}

// number evaluates argument i. If that fails, the value is 0.
func number(m *eval.Machine, site *eval.Site, i int) (value.Value, error) {
	v, err := site.Args[i].Code(m)
	if err != nil || !v.IsNumber() {
		return value.Int(0), notNumber(site, i, v, err)
	}
	return v, nil
}
