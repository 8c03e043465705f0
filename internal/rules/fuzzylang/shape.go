package fuzzylang

import (
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/reader"
)

// A Signature is how a shape or curve is written: a name and numbers.
type Signature struct {
	// Name is in lower case; programs may write it in any.
	Name       string
	Parameters []string
}

func signature(text string) Signature {
	words := strings.Fields(text)
	return Signature{words[0], words[1:]}
}

// arguments has room for the numbers of any shape or curve.
type arguments [4]float64

// A shape is a set of a few points.
type shape struct {
	Signature
	make func(u fuzzy.Universe, n arguments) (fuzzy.Set, error)
}

var shapes = []shape{
	{signature("s START END"), func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) { return u.S(n[0], n[1]) }},
	{signature("z START END"), func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) { return u.Z(n[0], n[1]) }},
	{signature("pi HALF-WIDTH CENTRE"), func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) {
		return u.PI(n[0], n[1])
	}},
	{signature("triangle START PEAK END"), func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) {
		return u.Triangle(n[0], n[1], n[2])
	}},
	{signature("trapezoid START TOP-START TOP-END END"), func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) {
		return u.Trapezoid(n[0], n[1], n[2], n[3])
	}},
	{signature("gaussian MEAN DEVIATION"), func(u fuzzy.Universe, n arguments) (fuzzy.Set, error) {
		return u.Gaussian(n[0], n[1])
	}},
}

// A curve is a formula.
type curve struct {
	Signature
	make func(n arguments) (fuzzy.Curve, error)
}

var curves = []curve{
	{signature("gauss-curve MEAN DEVIATION"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.GaussCurve(n[0], n[1])
	}},
	{signature("gauss2-curve MEAN1 DEVIATION1 MEAN2 DEVIATION2"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.Gauss2Curve(n[0], n[1], n[2], n[3])
	}},
	{signature("bell-curve CENTRE WIDTH SLOPE"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.BellCurve(n[0], n[1], n[2])
	}},
	{signature("sigmoid-curve CENTRE SLOPE"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.SigmoidCurve(n[0], n[1]), nil
	}},
	{signature("sigmoid-difference CENTRE1 SLOPE1 CENTRE2 SLOPE2"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.SigmoidDifference(n[0], n[1], n[2], n[3]), nil
	}},
	{signature("sigmoid-product CENTRE1 SLOPE1 CENTRE2 SLOPE2"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.SigmoidProduct(n[0], n[1], n[2], n[3]), nil
	}},
	{signature("s-curve START END"), func(n arguments) (fuzzy.Curve, error) { return fuzzy.SCurve(n[0], n[1]) }},
	{signature("z-curve START END"), func(n arguments) (fuzzy.Curve, error) { return fuzzy.ZCurve(n[0], n[1]) }},
	{signature("pi-curve START TOP-START TOP-END END"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.PICurve(n[0], n[1], n[2], n[3])
	}},
	{signature("cosine-curve CENTRE WIDTH"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.CosineCurve(n[0], n[1])
	}},
	{signature("concave-curve INFLECTION END"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.ConcaveCurve(n[0], n[1])
	}},
	{signature("spike-curve CENTRE WIDTH"), func(n arguments) (fuzzy.Curve, error) {
		return fuzzy.SpikeCurve(n[0], n[1])
	}},
}

// Signatures returns the shapes and then the curves.
func Signatures() []Signature {
	var all []Signature
	for _, s := range shapes {
		all = append(all, s.Signature)
	}
	for _, c := range curves {
		all = append(all, c.Signature)
	}
	return all
}

// curveOf returns the curve that nodes start with, or nil.
func curveOf(nodes []reader.Node) *curve {
	if len(nodes) == 0 {
		return nil
	}
	for i := range curves {
		if strings.EqualFold(curves[i].Name, nodes[0].Head()) {
			return &curves[i]
		}
	}
	return nil
}
