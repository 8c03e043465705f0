package precise

import "math"

var (
	ln2    = wide{math.Ln2, 0x1.abc9e3b39803fp-56}
	log10E = wide{math.Log10E, 0x1.95355baaafad3p-57}

	expSeries = newSeries(17, func(n float64) (float64, float64) { return 1, n })
	// atanhSeries gives atanh(s)/s from the square of s.
	atanhSeries = newSeries(14, func(n float64) (float64, float64) { return 2*n - 1, 2*n + 1 })
)

// expRange is a bound beyond which e**x is infinite or zero as a float.
const expRange = 750

// Exp returns e**x.
func Exp(x float64) float64 {
	if math.Abs(x) < expRange {
		return exp(widen(x))
	}
	return math.Exp(x)
}

func exp(x wide) float64 {
	doublings := math.RoundToEven(x.hi * math.Log2E)
	return math.Ldexp(expSeries.at(x.add(ln2.mul(widen(-doublings)))).hi, int(doublings))
}

func hasLog(x float64) bool { return 0 < x && x <= math.MaxFloat64 }

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if !hasLog(x) {
		return math.Log(x)
	}
	return log(x).hi
}

// Log10 returns the logarithm of x to base 10.
func Log10(x float64) float64 {
	if !hasLog(x) {
		return math.Log10(x)
	}
	return log(x).mul(log10E).hi
}

func log(x float64) wide {
	fraction, doublings := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, doublings = 2*fraction, doublings-1
	}
	s := widen(fraction - 1).div(sum(fraction, 1))
	return atanhSeries.at(s.mul(s)).mul(s.add(s)).add(ln2.mul(widen(float64(doublings))))
}

// Pow returns x**y.
func Pow(x, y float64) float64 {
	const mostFactors = 64
	whole := y == math.Trunc(y)
	if whole && 0 <= y && y <= mostFactors {
		if p := repeatedProduct(x, int(y)); moderate(p) {
			return p
		}
	}
	if !hasLog(math.Abs(x)) || x < 0 && !whole {
		return math.Pow(x, y)
	}
	exponent := log(math.Abs(x)).mul(widen(y))
	switch {
	case !(math.Abs(exponent.hi) < expRange):
		return math.Pow(x, y)
	case x < 0 && math.Mod(y, 2) != 0:
		return -exp(exponent)
	}
	return exp(exponent)
}

func repeatedProduct(x float64, factors int) float64 {
	result := widen(1)
	for power := widen(x); factors > 0; power, factors = power.mul(power), factors/2 {
		if factors%2 == 1 {
			result = result.mul(power)
		}
	}
	return result.hi
}
