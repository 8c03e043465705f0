package operator

import (
	"math"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func arithmeticFunctions() []eval.Function {
	numbers := twoOrMore("number", value.Numbers)
	quotient := &division{floatDividend: true}
	return append([]eval.Function{
		{
			Name: "+", Params: numbers, Result: value.Numbers, Effects: eval.Pure, Build: add.build,
			Help:    "Adds the numbers. The sum is an integer if they all are, and otherwise a float.",
			Example: "(+ 1 2 3.5)",
		},
		{
			Name: "-", Params: numbers, Result: value.Numbers, Effects: eval.Pure, Build: subtract.build,
			Help:    "Subtracts the other numbers from the first. To change a sign, write (- 0 ?x).",
			Example: "(- 10 3 2)",
		},
		{
			Name: "*", Params: numbers, Result: value.Numbers, Effects: eval.Pure, Build: multiply.build,
			Help:    "Multiplies the numbers. The product is an integer if they all are, and otherwise a float.",
			Example: "(* 2 3 4)",
		},
		{
			Name: "/", Params: numbers, Result: value.Numbers, Effects: eval.Pure, Build: quotient.build,
			Help: "Divides the first number by the others. The result is a float, so (/ 7 2) is 3.5; " +
				"div gives an integer.",
			Example: "(/ 7 2)",
		},
		{
			Name: "div", Params: numbers, Result: value.Integers, Effects: eval.Pure,
			Build:   (&division{truncates: true}).build,
			Help:    "Divides the first number by the others and drops the fraction, so (div 7 2) is 3.",
			Example: "(div 7 2)",
		},
	}, eval.Switch("auto-float-dividend", &quotient.floatDividend, "whether / makes its first argument a float")...)
}

type arithmetic uint8

const (
	add arithmetic = iota
	subtract
	multiply
)

func calculate[T int64 | float64](op arithmetic, a, b T) T {
	switch op {
	case add:
		return 0 + a + b // As in CLIPS, a sum starts from 0, and so is never -0.0.
	case subtract:
		return a - b
	}
	return a * b
}

func (op arithmetic) apply(a, b value.Value) value.Value {
	if a.IsInt() && b.IsInt() {
		return value.Int(calculate(op, a.Int(), b.Int()))
	}
	return value.Float(calculate(op, a.Float(), b.Float()))
}

func (op arithmetic) build(site *eval.Site) eval.Code {
	if len(site.Args) > 2 {
		return func(m *eval.Machine) (value.Value, error) {
			total, err := number(m, site, 0)
			for i := 1; err == nil && i < len(site.Args); i++ {
				var next value.Value
				next, err = number(m, site, i)
				total = op.apply(total, next)
			}
			return total, err
		}
	}
	p := pairOf(site)
	return func(m *eval.Machine) (_ value.Value, err error) {
		a := p.left.Peek(m)
		if !a.IsNumber() {
			if a, err = p.left.Code(m); err != nil || !a.IsNumber() {
				return value.Int(0), notNumber(p.site, 0, a, err)
			}
		}
		b := p.right.Peek(m)
		if !b.IsNumber() {
			if b, err = p.right.Code(m); err != nil || !b.IsNumber() {
				return op.apply(a, value.Int(0)), notNumber(p.site, 1, b, err)
			}
		}
		if a.IsInt() && b.IsInt() {
			return value.Int(calculate(op, a.Int(), b.Int())), nil
		}
		return value.Float(calculate(op, a.Float(), b.Float())), nil
	}
}

// A division is / or div.
type division struct {
	truncates, floatDividend bool
}

//go:noinline
func (d *division) build(site *eval.Site) eval.Code {
	operands := eval.Operands(site.Args)
	return func(m *eval.Machine) (_ value.Value, err error) {
		quotient := operands[0].Peek(m)
		if !quotient.IsNumber() {
			quotient, err = number(m, site, 0)
		}
		if d.floatDividend {
			quotient = value.Float(quotient.Float())
		}
		for i := 1; err == nil && i < len(operands); i++ {
			divisor := operands[i].Peek(m)
			if !divisor.IsNumber() {
				divisor, err = number(m, site, i)
			}
			if quotient.IsInt() && divisor.IsInt() && divisor.Int() > 0 {
				quotient = value.Int(quotient.Int() / divisor.Int())
				continue
			}
			if d.truncates {
				quotient, divisor = value.Int(quotient.Int()), value.Int(divisor.Int())
			}
			switch {
			case divisor.Float() == 0:
				return d.byZero(site, i, err)
			case !quotient.IsInt() || !divisor.IsInt():
				quotient = value.Float(quotient.Float() / divisor.Float())
			case quotient.Int() == math.MinInt64 && divisor.Int() == -1:
				return value.Int(1), diag.At(site.Pos, "PRNTUTIL17", "the quotient is too large for an integer")
			default:
				quotient = value.Int(quotient.Int() / divisor.Int())
			}
		}
		return quotient, err
	}
}

// byZero returns what CLIPS does when argument i is zero, or failed with err.
func (d *division) byZero(site *eval.Site, i int, err error) (value.Value, error) {
	result := value.Float(1)
	if d.truncates {
		result = value.Int(1)
	}
	if err != nil {
		return result, diag.Entail(err, diag.At(site.Args[i].Pos, "PRNTUTIL7", "so the divisor counts as zero"))
	}
	return result, diag.At(site.Args[i].Pos, "PRNTUTIL7", "%s cannot divide by zero", site.Function.Name)
}
