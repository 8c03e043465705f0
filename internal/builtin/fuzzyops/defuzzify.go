package fuzzyops

import (
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// A defuzzifier returns the crisp value of a set, and whether it is more than a default.
type defuzzifier func(fuzzy.Universe, fuzzy.Set) (float64, bool)

func (o *operations) defuzzifiers() []eval.Function {
	record := func(name string, yields bool, help string, crisp defuzzifier) eval.Function {
		return eval.Function{
			Name: name, Params: eval.Params(eval.Arg("value", setTypes)), Result: value.Floats, Yields: yields,
			Help: help, Example: withHeat + "(assert (heat high))\n(" + name + " heat)",
			Body: o.onSet(func(_ eval.Call, v *fuzzy.Value) (value.Value, error) {
				x, valid := crisp(v.Variable.Universe, v.Set)
				o.invalid = !valid
				return value.Float(x), nil
			}),
		}
	}
	return []eval.Function{
		record("moment-defuzzify", false, "Gives the centre of gravity of a fuzzy value or fact.", fuzzy.Universe.Centroid),
		record("maximum-defuzzify", false, "Gives the mean of the places where a fuzzy value or fact is highest.",
			func(u fuzzy.Universe, s fuzzy.Set) (float64, bool) { return u.MeanOfMaxima(s), true }),
		record("bisector-defuzzify", true, "Gives the x that divides the area of a fuzzy value or fact into halves.", fuzzy.Universe.Bisector),
		record("smallest-maximum-defuzzify", true, "Gives the smallest x at which a fuzzy value or fact is highest.",
			func(u fuzzy.Universe, s fuzzy.Set) (float64, bool) {
				smallest, _ := u.Maxima(s)
				return smallest, s.Height() > 0
			}),
		record("largest-maximum-defuzzify", true, "Gives the largest x at which a fuzzy value or fact is highest.",
			func(u fuzzy.Universe, s fuzzy.Set) (float64, bool) {
				_, largest := u.Maxima(s)
				return largest, s.Height() > 0
			}),
		{
			Name: "is-defuzzify-value-valid", Result: value.Booleans,
			Body:    func(eval.Call) (value.Value, error) { return value.Bool(!o.invalid), nil },
			Help:    "Is FALSE if the last set to be defuzzified had no area, so that the result was just the middle of its universe.",
			Example: withHeat + "(moment-defuzzify (create-fuzzy-value heat (pi 0 20)))\n(is-defuzzify-value-valid)",
		},
	}
}
