package fuzzyops

import (
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

func (o *operations) defuzzifiers() []eval.Function {
	record := func(name string, yields bool, by fuzzy.Defuzzifier, help string) eval.Function {
		kind := eval.ByPeaks
		if by == fuzzy.Centroid || by == fuzzy.Bisector {
			kind = eval.ByArea
		}
		return eval.Function{
			Name: name, Params: eval.Params(setParam("value")),
			Result: value.Floats, Effects: eval.Reads, Yields: yields, Defuzzifies: kind,
			Body: func(c eval.Call) (value.Value, error) {
				v, err := o.value(c, 0)
				if err != nil {
					return eval.Fail(err)
				}
				x, valid := o.facts.Defuzzify(v, by)
				o.invalid = !valid
				return value.Float(x), nil
			},
			Help:    help,
			Example: withHeat + "(assert (heat high))\n(" + name + " heat)",
		}
	}
	return []eval.Function{
		{
			Name: "defuzzify", Params: eval.Params(setParam("value")),
			Result: value.Floats, Effects: eval.Reads, Yields: true, Defuzzifies: eval.ByTemplate, Body: o.defuzzify,
			Help: "Gives the number that a fuzzy value or fact stands for: its centre of gravity, " +
				"unless the template declares another defuzzifier. If no rule has concluded anything, " +
				"it gives the template's default, and is an error if there is none.",
			Example: withHeat + "(assert (heat high))\n(defuzzify heat)",
		},
		record("moment-defuzzify", false, fuzzy.Centroid,
			"Turns a fuzzy fact or value into one number: the centre of gravity of its set. "+
				"This is the usual way to read "+
				"what fuzzy rules have concluded. Give the fact, its number, or the name of its template."),
		record("maximum-defuzzify", false, fuzzy.MeanOfPeaks,
			"Turns a fuzzy fact or value into one number: the place where its set is "+
				"highest. If there are several such places, it gives their mean."),
		record("bisector-defuzzify", true, fuzzy.Bisector,
			"Gives the x that divides the area of a fuzzy value or fact into halves."),
		record("smallest-maximum-defuzzify", true, fuzzy.SmallestMaximum,
			"Gives the smallest x at which a fuzzy value or fact is highest."),
		record("largest-maximum-defuzzify", true, fuzzy.LargestMaximum,
			"Gives the largest x at which a fuzzy value or fact is highest."),
		{
			Name: "is-defuzzify-value-valid", Result: value.Booleans, Effects: eval.Reads | eval.Lasts,
			Body: func(eval.Call) (value.Value, error) { return value.Bool(!o.invalid), nil },
			Help: "Is FALSE if the last set to be defuzzified had no area, so that the " +
				"result was just the middle of its universe.",
			Example: withHeat +
				"(moment-defuzzify (create-fuzzy-value heat (pi 0 20)))\n(is-defuzzify-value-valid)",
		},
	}
}

func (o *operations) defuzzify(c eval.Call) (value.Value, error) {
	var variable *fuzzy.Variable
	v, err := o.value(c, 0)
	if err == nil {
		if x, ok := o.facts.Result(v); ok {
			return value.Float(x), nil
		}
		variable = v.Variable()
		err = diag.New("FUZZYSET4", "this value of %s is 0 everywhere, and so stands for no number", variable.Name).
			WithHint("(declare (default NUMBER)) in its deftemplate gives the result for that case")
	} else if t := o.facts.FuzzyNamed(c.Args[0]); t != nil {
		variable = t.Variable
	} else {
		return eval.Fail(err)
	}
	if x, declared := factlang.Default(variable); declared {
		return value.Float(x), nil
	}
	return eval.Fail(err)
}
