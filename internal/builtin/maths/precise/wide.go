// Package precise computes the elementary functions with about 65 bits, and
// then rounds. Package math is often off in the last bit, which shows in the
// fifteen digits that CLIPS prints; these agree with a good C library.
//
// Infinities, NaN and other special cases are as in package math.
package precise

import "math"

// A wide is the number hi + lo, where lo is too small to change hi.
type wide struct{ hi, lo float64 }

func widen(x float64) wide { return wide{hi: x} }

// sum returns a + b exactly.
func sum(a, b float64) wide {
	s := a + b
	fromB := s - a
	return wide{s, (a - (s - fromB)) + (b - fromB)}
}

// orderedSum is sum for a that is no smaller than b.
func orderedSum(a, b float64) wide {
	s := a + b
	return wide{s, b - (s - a)}
}

// product returns a * b exactly.
func product(a, b float64) wide {
	p := float64(a * b) // The conversion keeps p from being fused into later sums.
	return wide{p, math.FMA(a, b, -p)}
}

func (a wide) neg() wide { return wide{-a.hi, -a.lo} }

func (a wide) add(b wide) wide {
	s := sum(a.hi, b.hi)
	return orderedSum(s.hi, s.lo+(a.lo+b.lo))
}

func (a wide) mul(b wide) wide {
	p := product(a.hi, b.hi)
	return orderedSum(p.hi, p.lo+(a.hi*b.lo+a.lo*b.hi))
}

func (a wide) div(b wide) wide {
	q := a.hi / b.hi
	return orderedSum(q, a.add(b.mul(widen(-q))).hi/b.hi)
}

func (a wide) sqrt() wide {
	root := math.Sqrt(a.hi)
	if root == 0 {
		return wide{}
	}
	return orderedSum(root, a.add(product(-root, root)).hi/(2*root))
}

// A series holds the coefficients of a power series, lowest first.
type series []wide

// newSeries returns the series that starts with 1, and in which coefficient n
// is the one before times above/below.
func newSeries(terms int, ratio func(n float64) (above, below float64)) series {
	s := series{widen(1)}
	for n := 1; n < terms; n++ {
		above, below := ratio(float64(n))
		s = append(s, s[n-1].mul(widen(above)).div(widen(below)))
	}
	return s
}

// at sums the series. All terms but the first few must be so small that a
// float holds enough of them.
func (s series) at(x wide) wide {
	const wideTerms = 5
	tail := 0.0
	for n := len(s) - 1; n >= wideTerms; n-- {
		tail = tail*x.hi + s[n].hi
	}
	total := widen(tail)
	for n := wideTerms - 1; n >= 0; n-- {
		total = total.mul(x).add(s[n])
	}
	return total
}

// moderate reports whether the products of x with its like neither overflow
// nor lose bits to underflow.
func moderate(x float64) bool { return 0x1p-450 < math.Abs(x) && math.Abs(x) < 0x1p450 }
