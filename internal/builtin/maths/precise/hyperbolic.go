package precise

import "math"

// C libraries do not round the hyperbolic functions correctly, but work them
// out in floats from exp and expm1. Doing likewise gives their last digits.

// oneSided is the bound beyond which e**-x is nothing beside e**x.
const oneSided = 22

// Sinh returns the hyperbolic sine of x.
func Sinh(x float64) float64 {
	size := math.Abs(x)
	if !(size < oneSided) {
		return math.Copysign(halfExp(size), x)
	}
	t := math.Expm1(size)
	if size < 1 {
		return math.Copysign((2*t-t*t/(t+1))/2, x)
	}
	return math.Copysign((t+t/(t+1))/2, x)
}

// Cosh returns the hyperbolic cosine of x.
func Cosh(x float64) float64 {
	switch size := math.Abs(x); {
	case size < math.Ln2/2:
		t := math.Expm1(size)
		return 1 + t*t/(2*(t+1))
	case size < oneSided:
		t := Exp(size)
		return (t + 1/t) / 2
	default:
		return halfExp(size)
	}
}

// Tanh returns the hyperbolic tangent of x.
func Tanh(x float64) float64 {
	size := math.Abs(x)
	if size < 1 {
		t := math.Expm1(-2 * size)
		return math.Copysign(t/(t+2), x)
	}
	return math.Copysign(1-2/(math.Expm1(2*size)+2), x)
}

// halfExp returns e**x / 2, even where e**x itself overflows.
func halfExp(x float64) float64 {
	if x < expRange {
		return exp(widen(x).add(ln2.neg()))
	}
	return math.Exp(x)
}
