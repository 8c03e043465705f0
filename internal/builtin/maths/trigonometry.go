package maths

import (
	"math"

	"fuzzyclips/internal/builtin/maths/precise"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func angleFunctions() []eval.Function {
	return []eval.Function{
		{
			Name: "pi", Result: value.Floats, Effects: eval.Pure,
			Body:    func(eval.Call) (value.Value, error) { return value.Float(math.Pi), nil },
			Help:    "Gives the ratio of a circle's circumference to its diameter.",
			Example: "(pi)",
		},
		{
			Name: "atan2", Params: numbers("y", "x"),
			Result: value.Floats, Effects: eval.Pure, Yields: true, Build: eval.Binary(direction),
			Help:    "Gives the angle in radians, from -pi to pi, between the x axis and the point (x, y).",
			Example: "(atan2 1 -1)",
		},
		ofFloat("deg-rad", "an angle in degrees as radians", "45", func(x float64) float64 { return x * math.Pi / 180 }),
		ofFloat("rad-deg", "an angle in radians as degrees", "(pi)", func(x float64) float64 {
			return x * 180 / math.Pi
		}),
		ofFloat("deg-grad", "an angle in degrees as grads, of which a circle has 400", "45", func(x float64) float64 {
			return x / 0.9
		}),
		ofFloat("grad-deg", "an angle in grads as degrees", "50", func(x float64) float64 { return x * 0.9 }),
	}
}

func direction(y, x value.Value) (value.Value, error) {
	if y.Float() == 0 && x.Float() == 0 {
		return eval.Fail(diag.New(domainID, "atan2 has no result for %s and %s: the origin has no direction", y, x))
	}
	return value.Float(precise.Atan2(y.Float(), x.Float())), nil
}

func circularFunctions() []eval.Function {
	const ofAngle, angleWith = " of an angle in radians", "the angle in radians that has this "
	beyondOne := outside("a number from -1 to 1", func(x float64) bool { return math.Abs(x) > 1 })
	withinOne := outside("a number that is not between -1 and 1", func(x float64) bool { return math.Abs(x) < 1 })
	return []eval.Function{
		ofFloat("sin", "the sine"+ofAngle, "0.5", precise.Sin),
		ofFloat("cos", "the cosine"+ofAngle, "0.5", precise.Cos),
		ofFloat("tan", "the tangent"+ofAngle, "0.5", quotient(precise.Sin, precise.Cos), poleAt(math.Cos)),
		ofFloat("cot", "the cotangent"+ofAngle, "0.5", quotient(precise.Cos, precise.Sin), poleAt(math.Sin)),
		ofFloat("sec", "the secant"+ofAngle, "0.5", oneOver(precise.Cos), poleAt(math.Cos)),
		ofFloat("csc", "the cosecant"+ofAngle, "0.5", oneOver(precise.Sin), poleAt(math.Sin)),
		ofFloat("asin", angleWith+"sine", "0.5", precise.Asin, beyondOne),
		ofFloat("acos", angleWith+"cosine", "0.5", precise.Acos, beyondOne),
		ofFloat("atan", angleWith+"tangent", "2", precise.Atan),
		ofFloat("acot", angleWith+"cotangent", "2", ofReciprocal(precise.Atan)),
		ofFloat("asec", angleWith+"secant", "2", ofReciprocal(precise.Acos), withinOne),
		ofFloat("acsc", angleWith+"cosecant", "2", ofReciprocal(precise.Asin), withinOne),
	}
}

func hyperbolicFunctions() []eval.Function {
	const direct, inverse = "the hyperbolic ", "the number that has this hyperbolic "
	return []eval.Function{
		ofFloat("sinh", direct+"sine", "0.5", precise.Sinh),
		ofFloat("cosh", direct+"cosine", "0.5", precise.Cosh),
		ofFloat("tanh", direct+"tangent", "0.5", precise.Tanh),
		ofFloat("coth", direct+"cotangent", "0.5", oneOver(precise.Tanh), infiniteAtZero(singularityID)),
		ofFloat("sech", direct+"secant", "0.5", oneOver(precise.Cosh)),
		ofFloat("csch", direct+"cosecant", "0.5", oneOver(precise.Sinh), infiniteAtZero(singularityID)),
		ofFloat("asinh", inverse+"sine", "2", math.Asinh),
		ofFloat("acosh", inverse+"cosine", "2", math.Acosh,
			outside("a number of at least 1", func(x float64) bool { return x < 1 })),
		ofFloat("atanh", inverse+"tangent", "0.5", math.Atanh,
			outside("a number strictly between -1 and 1", func(x float64) bool { return math.Abs(x) >= 1 })),
		ofFloat("acoth", inverse+"cotangent", "2", ofReciprocal(math.Atanh),
			outside("a number below -1 or above 1", func(x float64) bool { return math.Abs(x) <= 1 })),
		ofFloat("asech", inverse+"secant", "0.5", ofReciprocal(math.Acosh),
			outside("a positive number of at most 1", func(x float64) bool { return x <= 0 || x > 1 })),
		ofFloat("acsch", inverse+"cosecant", "2", ofReciprocal(math.Asinh),
			outside("a number other than zero", func(x float64) bool { return x == 0 })),
	}
}

func quotient(f, g func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return f(x) / g(x) }
}

func oneOver(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return 1 / f(x) }
}

func ofReciprocal(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return f(1 / x) }
}
