package precise

import "math"

var (
	// halfPi is the sum of its parts. It takes three to keep enough bits of an
	// angle that is close to a multiple of it.
	halfPi = [...]float64{math.Pi / 2, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110}

	// The series give sin(x)/x and cos(x) from the square of x.
	sinSeries = newSeries(11, func(n float64) (float64, float64) { return -1, 2 * n * (2*n + 1) })
	cosSeries = newSeries(11, func(n float64) (float64, float64) { return -1, 2 * n * (2*n - 1) })
)

// reducible reports whether halfPi is precise enough for the angle.
func reducible(x float64) bool { return moderate(x) && math.Abs(x) < 0x1p45 }

// Sin returns the sine of an angle in radians.
func Sin(x float64) float64 {
	if !reducible(x) {
		return math.Sin(x)
	}
	return sine(x, 0).hi
}

// Cos returns the cosine of an angle in radians.
func Cos(x float64) float64 {
	if !reducible(x) {
		return math.Cos(x)
	}
	return sine(x, 1).hi
}

// sine returns the sine of the angle that lies some quarter turns beyond x.
func sine(x float64, quarters int64) wide {
	whole := math.RoundToEven(x * (2 / math.Pi))
	rest := widen(x)
	for _, part := range halfPi {
		p := product(-whole, part)
		rest = rest.add(widen(p.hi)).add(widen(p.lo))
	}
	var result wide
	quarters += int64(whole)
	if quarters&1 == 0 {
		result = sinSeries.at(rest.mul(rest)).mul(rest)
	} else {
		result = cosSeries.at(rest.mul(rest))
	}
	if quarters&2 != 0 {
		return result.neg()
	}
	return result
}

// Atan2 returns the angle between the x axis and the point (x, y).
func Atan2(y, x float64) float64 { return direction(widen(y), widen(x)) }

// Atan returns the angle whose tangent is x.
func Atan(x float64) float64 { return Atan2(x, 1) }

// Asin returns the angle whose sine is x.
func Asin(x float64) float64 { return direction(widen(x), otherLeg(x)) }

// Acos returns the angle whose cosine is x.
func Acos(x float64) float64 { return direction(otherLeg(x), widen(x)) }

// otherLeg returns the square root of 1 - x*x.
func otherLeg(x float64) wide { return sum(1, -x).mul(sum(1, x)).sqrt() }

// direction improves a first guess by the small angle that is left when the
// point is turned back by that guess.
func direction(y, x wide) float64 {
	guess := math.Atan2(y.hi, x.hi)
	if !moderate(x.hi) || !moderate(y.hi) || !moderate(guess) {
		return guess
	}
	sin, cos := sine(guess, 0), sine(guess, 1)
	return guess + y.mul(cos).add(x.mul(sin).neg()).hi/(x.hi*cos.hi+y.hi*sin.hi)
}
