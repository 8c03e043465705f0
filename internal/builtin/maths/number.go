package maths

import (
	"math"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// numberFunctions returns those that tell integers from floats.
func numberFunctions(d *dialect.Dialect) []eval.Function {
	one, several := numbers("number"), eval.Params(eval.Some("number", value.Numbers))
	round, vet := roundHalfDown, refuseLoneConstant
	if d.RelaxesCounts {
		vet = nil
	}
	if d.RoundsAwayFromZero {
		round = roundHalfAway
	}
	return []eval.Function{
		{
			Name: "abs", Params: one, Result: value.Numbers, Effects: eval.Pure, Build: eval.Unary(abs),
			Help:    "Gives a number without its sign.",
			Example: "(abs -7)",
		},
		{
			Name: "min", Params: several, Result: value.Numbers, Effects: eval.Pure, Vet: vet, Build: extreme(less),
			Help:    "Gives the least of the numbers.",
			Example: "(min 4 2.5 9)",
		},
		{
			Name: "max", Params: several, Result: value.Numbers, Effects: eval.Pure, Vet: vet,
			Build:   extreme(func(a, b value.Value) bool { return less(b, a) }),
			Help:    "Gives the greatest of the numbers.",
			Example: "(max 4 2.5 9)",
		},
		{
			Name: "mod", Params: numbers("dividend", "divisor"),
			Result: value.Numbers, Effects: eval.Pure, Build: eval.Binary(mod),
			Help: "Gives what is left over after a division, so (mod 7 2) is 1. " +
				"The result has the sign of the first number.",
			Example: "(mod 17 5)",
		},
		{
			Name: "integer", Params: one, Result: value.Integers, Effects: eval.Pure,
			Build: eval.Unary(func(n value.Value) (value.Value, error) { return value.Int(n.Int()), nil }),
			Help: "Turns a number into an integer by dropping its fraction, so (integer 2.9) is 2. " +
				"For the nearest integer, use round.",
			Example: "(integer 6.9)",
		},
		{
			Name: "float", Params: one, Result: value.Floats, Effects: eval.Pure,
			Build:   eval.Unary(func(n value.Value) (value.Value, error) { return value.Float(n.Float()), nil }),
			Help:    "Gives a number as a float.",
			Example: "(float 6)",
		},
		{
			Name: "round", Params: one, Result: value.Integers, Effects: eval.Pure, Build: eval.Unary(round),
			Help: "Gives the nearest integer. A number halfway between two goes to the lower or, " +
				"in the 6.4 dialect, away from zero.",
			Example: "(round 6.7)",
		},
	}
}

// refuseLoneConstant keeps the error that FuzzyCLIPS has for (max 1), which can only be a slip.
func refuseLoneConstant(site *eval.Site) error {
	if len(site.Args) == 1 && site.Args[0].IsConstant() {
		return diag.New(diag.ArgumentCountID, "%s has nothing to compare %s with",
			site.Function.Name, site.Args[0].Const).
			WithHint("give it another number; %s", dialect.Advice)
	}
	return nil
}

func abs(n value.Value) (value.Value, error) {
	switch {
	case n.IsFloat():
		return value.Float(math.Abs(n.Float())), nil
	case n.Int() == math.MinInt64:
		return eval.Fail(diag.New("PRNTUTIL17", "%s without its sign is too large for an integer", n).
			WithHint("make it a float first"))
	}
	return value.Int(max(n.Int(), -n.Int())), nil
}

func less(a, b value.Value) bool {
	if a.IsInt() && b.IsInt() {
		return a.Int() < b.Int()
	}
	return a.Float() < b.Float()
}

// extreme builds min or max. A failed call gives the best number so far.
func extreme(beats func(a, b value.Value) bool) func(*eval.Site) eval.Code {
	return func(site *eval.Site) eval.Code {
		operands := eval.Operands(site.Args)
		return func(m *eval.Machine) (_ value.Value, err error) {
			best := value.Int(0)
			for i := range operands {
				n := operands[i].Peek(m)
				if !n.IsNumber() {
					if n, err = site.Eval(m, i); err != nil {
						return best, err
					}
				}
				if i == 0 || beats(n, best) {
					best = n
				}
			}
			return best, nil
		}
	}
}

func mod(a, b value.Value) (value.Value, error) {
	switch {
	case a.IsInt() && b.IsInt() && b.Int() > 0:
		return value.Int(a.Int() % b.Int()), nil
	case b.Float() == 0:
		return eval.Fail(diag.New("PRNTUTIL7", "mod cannot divide by zero"))
	case !a.IsInt() || !b.IsInt():
		return value.Float(remainder(a.Float(), b.Float())), nil
	case a.Int() == math.MinInt64 && b.Int() == -1:
		return eval.Fail(diag.New("PRNTUTIL17", "the quotient is too large for an integer"))
	}
	return value.Int(a.Int() % b.Int()), nil
}

// remainder works from the rounded quotient, as CLIPS does, so that 0.1 goes
// into 1 exactly. Where rounding would lose whole units, it is exact instead.
func remainder(a, b float64) float64 {
	const exactIntegers = 1 << 53
	quotient := math.Trunc(a / b)
	if quotient == 0 || max(math.Abs(a), math.Abs(quotient)) >= exactIntegers {
		return math.Mod(a, b)
	}
	return a - float64(quotient*b) // The conversion rules out a fused multiply and add.
}

func roundHalfAway(n value.Value) (value.Value, error) {
	if n.IsInt() {
		return n, nil
	}
	return value.Int(value.Float(math.Round(n.Float())).Int()), nil
}

func roundHalfDown(n value.Value) (value.Value, error) {
	if n.IsInt() {
		return n, nil
	}
	nearest := math.Round(n.Float())
	if nearest-n.Float() == 0.5 {
		nearest--
	}
	return value.Int(value.Float(nearest).Int()), nil
}
