package fuzzy

import (
	"fmt"
	"math"
	"slices"
)

// A Curve is a membership function that is given by a formula, and so holds for
// every x. [Universe.Trace] turns it into a [Set].
type Curve struct {
	at func(x float64) float64
	// landmarks are the places at which it bends or jumps, so that tracing
	// cannot miss a narrow feature.
	landmarks []float64
}

// Membership returns the degree to which x belongs to c.
func (c Curve) Membership(x float64) float64 { return c.at(x) }

// around returns the landmarks of a feature of some width.
func around(centre, width float64) []float64 {
	landmarks := []float64{centre}
	for _, widths := range [...]float64{1, 2, 4, 12, 70} {
		landmarks = append(landmarks, centre-widths*width, centre+widths*width)
	}
	return landmarks
}

func (s Set) curve() Curve {
	c := Curve{at: s.Membership}
	for _, p := range s {
		c.landmarks = append(c.landmarks, p.X)
	}
	return c
}

// through returns the curve whose memberships are f of those in c.
func (c Curve) through(f func(y float64) float64) Curve {
	return Curve{func(x float64) float64 { return f(c.at(x)) }, c.landmarks}
}

// with returns the curve whose memberships are f of those in c and other.
func (c Curve) with(other Curve, f func(a, b float64) float64) Curve {
	return Curve{func(x float64) float64 { return f(c.at(x), other.at(x)) }, slices.Concat(c.landmarks, other.landmarks)}
}

func checkWidth(what string, width float64) error {
	if width == 0 || math.IsNaN(width) || math.IsInf(width, 0) {
		return fmt.Errorf("the %s must be a number other than 0, not %g", what, width)
	}
	return nil
}

// GaussCurve returns the normal curve, with its tails.
func GaussCurve(mean, deviation float64) (Curve, error) {
	return Gauss2Curve(mean, deviation, mean, deviation)
}

// Gauss2Curve returns the curve that rises as one normal curve and falls as
// another. It is 1 between their means; where they overlap, it is their product.
func Gauss2Curve(mean1, deviation1, mean2, deviation2 float64) (Curve, error) {
	for _, deviation := range [...]float64{deviation1, deviation2} {
		if err := checkWidth("standard deviation", deviation); err != nil {
			return Curve{}, err
		}
	}
	return Curve{func(x float64) float64 {
		left, right := min(x-mean1, 0)/deviation1, max(x-mean2, 0)/deviation2
		return math.Exp(-(left*left + right*right) / 2)
	}, slices.Concat(around(mean1, deviation1), around(mean2, deviation2))}, nil
}

// BellCurve returns the generalised bell, 1 / (1 + |(x - centre) / width|^(2 slope)).
func BellCurve(centre, width, slope float64) (Curve, error) {
	return Curve{func(x float64) float64 {
		return 1 / (1 + math.Pow(math.Abs((x-centre)/width), 2*slope))
	}, around(centre, width)}, checkWidth("width", width)
}

// SigmoidCurve returns 1 / (1 + e^(-slope (x - centre))), which falls if the
// slope is negative.
func SigmoidCurve(centre, slope float64) Curve {
	return Curve{func(x float64) float64 { return 1 / (1 + math.Exp(-slope*(x-centre))) }, around(centre, 1/slope)}
}

// SigmoidDifference returns the distance between two sigmoids.
func SigmoidDifference(centre1, slope1, centre2, slope2 float64) Curve {
	first := SigmoidCurve(centre1, slope1)
	second := SigmoidCurve(centre2, slope2)
	notFirst := SigmoidCurve(centre1, -slope1)
	notSecond := SigmoidCurve(centre2, -slope2)
	return Curve{func(x float64) float64 {
		if a, b := first.at(x), second.at(x); a+b < 1 {
			return math.Abs(a - b)
		}
		// Near 1 the difference would be lost to rounding, and that of the complements is not.
		return math.Abs(notFirst.at(x) - notSecond.at(x))
	}, slices.Concat(first.landmarks, second.landmarks)}
}

// SigmoidProduct returns the product of two sigmoids.
func SigmoidProduct(centre1, slope1, centre2, slope2 float64) Curve {
	return SigmoidCurve(centre1, slope1).with(SigmoidCurve(centre2, slope2), Product.And)
}

// SCurve returns the two parabolas that rise from 0 at start to 1 at end. If
// those are equal it is a step, which is 1 at that place.
func SCurve(start, end float64) (Curve, error) { return parabolas(start, end, 1) }

// ZCurve is the mirror image of [SCurve]: it falls from 1 at start to 0 at end.
func ZCurve(start, end float64) (Curve, error) { return parabolas(start, end, -1) }

func parabolas(start, end, direction float64) (Curve, error) {
	if start > end {
		return Curve{}, fmt.Errorf("the curve starts at %g, which is after its end at %g", start, end)
	}
	foot, width := start, end-start
	if direction < 0 {
		foot = end
	}
	return Curve{func(x float64) float64 {
		switch way := direction * (x - foot); {
		case way >= width:
			return 1
		case way <= 0:
			return 0
		default:
			return intensified(way / width)
		}
	}, []float64{start, (start + end) / 2, end}}, nil
}

// PICurve returns the product of an [SCurve] from a to b and a [ZCurve] from c to d.
func PICurve(a, b, c, d float64) (Curve, error) {
	rise, err := SCurve(a, b)
	if err != nil {
		return Curve{}, err
	}
	fall, err := ZCurve(c, d)
	return rise.with(fall, Product.And), err
}

// CosineCurve returns one wave of a cosine, which is width wide at its foot.
func CosineCurve(centre, width float64) (Curve, error) {
	return Curve{func(x float64) float64 {
		if turns := (x - centre) / width; math.Abs(turns) < 0.5 {
			return (1 + math.Cos(2*math.Pi*turns)) / 2
		}
		return 0
	}, around(centre, width/4)}, checkWidth("width", width)
}

// ConcaveCurve returns the hyperbola that is one half at inflection, and 1 from
// end onwards.
func ConcaveCurve(inflection, end float64) (Curve, error) {
	width := end - inflection
	return Curve{func(x float64) float64 { return 1 / (1 + max((end-x)/width, 0)) }, around(end, width)},
		checkWidth("distance from the inflection to the end", width)
}

// SpikeCurve returns the cusp e^(-10 |x - centre| / width).
func SpikeCurve(centre, width float64) (Curve, error) {
	return Curve{func(x float64) float64 { return math.Exp(-math.Abs(10 * (x - centre) / width)) },
			around(centre, width/10)},
		checkWidth("width", width)
}
