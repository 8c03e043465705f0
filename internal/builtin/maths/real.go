package maths

import (
	"math"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// The identifiers of the errors for an argument that has no result.
const (
	domainID      = "EMATHFUN1"
	overflowID    = "EMATHFUN2"
	singularityID = "EMATHFUN3"
)

// A gap is a set of arguments for which a function has no result.
type gap struct {
	id    string
	holds func(x float64) bool
	// why ends the sentence "F has no result for X: ".
	why string
}

// outside returns the gap of a function that needs the numbers described.
func outside(wanted string, holds func(x float64) bool) gap {
	return gap{domainID, holds, "it needs " + wanted}
}

// poleAt returns the gap where a function's denominator is zero, as nearly as
// a float for the angle can make it so.
func poleAt(denominator func(float64) float64) gap {
	return gap{singularityID, func(x float64) bool { return math.Abs(denominator(x)) < 1e-15 }, "it is infinite there"}
}

func infiniteAtZero(id string) gap {
	return gap{id, func(x float64) bool { return x == 0 }, "it is infinite there"}
}

// ofFloat returns the record of a function from one number to a float.
func ofFloat(name, gives, sample string, compute func(float64) float64, gaps ...gap) eval.Function {
	return eval.Function{
		Name: name, Params: numbers("number"), Result: value.Floats, Effects: eval.Pure,
		Build: eval.Unary(func(n value.Value) (value.Value, error) {
			x := n.Float()
			for i := range gaps {
				if gaps[i].holds(x) {
					return eval.Fail(diag.New(gaps[i].id, "%s has no result for %s: %s", name, n, gaps[i].why))
				}
			}
			return value.Float(compute(x)), nil
		}),
		Help:    "Gives " + gives + ".",
		Example: "(" + name + " " + sample + ")",
	}
}

// notingErrors makes the functions leave a value for get-error, if the dialect asks for that.
func notingErrors(m *eval.Machine, functions []eval.Function) []eval.Function {
	for i := range functions {
		if build := functions[i].Build; build != nil && m.Dialect.NotesErrors {
			functions[i].Build = func(site *eval.Site) eval.Code { return noting(build(site)) }
		}
	}
	return functions
}

func noting(code eval.Code) eval.Code {
	return func(m *eval.Machine) (value.Value, error) {
		m.ErrorValue = value.False
		v, err := code(m)
		if err == nil {
			return v, nil
		}
		switch diag.From(err).ID {
		case domainID:
			m.NoteError("DOMAIN_ERROR")
		case overflowID:
			m.NoteError("ARGUMENT_OVERFLOW")
		case singularityID:
			m.NoteError("SINGULARITY_AT_ASYMPTOTE")
		}
		return v, err
	}
}
