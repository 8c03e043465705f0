package fuzzyops

import (
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

func (o *operations) settings() []eval.Function {
	rules, inference := o.rules, &o.rules.Inference
	degree := eval.Params(eval.Arg("degree", value.Numbers))
	getter := func(name string, result value.Types, help string, get func() value.Value) eval.Function {
		return eval.Function{
			Name: name, Result: result, Effects: eval.Reads,
			Body:    func(eval.Call) (value.Value, error) { return get(), nil },
			Help:    help,
			Example: "(" + name + ")",
		}
	}
	scaling := func(name string, on bool, help string) eval.Function {
		return eval.Function{
			Name: name, Result: value.Voids, Effects: eval.Lasts,
			Body: func(eval.Call) (value.Value, error) {
				inference.ScalesCertainty = on
				return value.Void, nil
			},
			Help:    help,
			Example: "(" + name + ")",
		}
	}
	tNorm := eval.Choice("fuzzy-t-norm", []string{fuzzy.Minimum.String(), fuzzy.Product.String(),
		fuzzy.Lukasiewicz.String()},
		func() int { return int(inference.TNorm) },
		func(i int) error { inference.TNorm = fuzzy.TNorm(i); return nil },
		"the way in which the degrees of a rule's fuzzy conditions combine into the strength of its fuzzy conclusions")
	scales := eval.Switch("rule-cf-calculation", &inference.ScalesCertainty,
		"whether the certainty of a conclusion depends on its rule and the matched facts")
	return slices.Concat([]eval.Function{
		{
			Name: "get-cf", Params: eval.Params(factlang.FactParam.Late()),
			Result: value.Floats, Effects: eval.Reads, Body: o.certainty,
			Help:    "Gives the certainty factor of a fact: how far it is believed, from 0 to 1.",
			Example: "(get-cf (assert (smoke) CF 0.7))",
		},
		{
			Name: "set-threshold", Params: degree, Result: value.Voids, Effects: eval.Lasts, Body: o.setThreshold,
			Help: "Stops rules from firing on weak evidence: a rule does not fire if its CF, " +
				"times that of its least certain fact, is below this number. It is 0 at first.",
			Example: "(set-threshold 0.2)",
		},
		{
			Name: "threshold", Params: degree, Result: value.Voids, Effects: eval.Lasts, Body: o.setThreshold,
			Help:    "Is the older name of set-threshold.",
			Example: "(threshold 0.2)",
		},
		getter("get-threshold", value.Floats, "Gives the certainty below which a rule does not fire.",
			func() value.Value { return value.Float(rules.Agenda.Threshold) }),
		{
			Name: "set-alpha-value", Params: degree, Result: value.Voids, Effects: eval.Lasts, Body: o.setAlpha,
			Help: "Sets how well a fuzzy fact must fit a pattern to match it, from 0 to 1. " +
				"At 0, which is the default, any overlap is enough.",
			Example: "(set-alpha-value 0.1)",
		},
		getter("get-alpha-value", value.Floats, "Gives how far a fact must overlap a fuzzy pattern to match it.",
			func() value.Value { return value.Float(rules.Conditions.Alpha) }),
		{
			Name: "set-fuzzy-inference-type",
			Params: eval.Params(
				eval.Arg("type", value.Symbols).OneOf("max-min", "max-prod").Or("MAX-MIN", "MAX-PROD"),
			),
			Result: value.Voids, Effects: eval.Lasts, Body: o.setInference,
			Help: "Chooses how a rule that matches only in part weakens its fuzzy conclusion. " +
				"With max-min, the default, the top of the set is cut off. With max-prod, " +
				"the whole set is scaled down.",
			Example: "(set-fuzzy-inference-type max-prod)",
		},
		getter("get-fuzzy-inference-type", value.Symbols, "Gives max-min or max-prod.",
			func() value.Value { return value.Symbol(inference.Method()) }),
		{
			Name: "set-fuzzy-display-precision", Params: eval.Params(eval.Arg("digits", value.Integers)),
			Result: value.Voids, Effects: eval.Lasts,
			Body: func(c eval.Call) (value.Value, error) {
				o.facts.Digits = int(min(max(c.Args[0].Int(), 2), 16))
				return value.Void, nil
			},
			Help:    "Sets how many significant digits, from 2 to 16, the points of listed facts have.",
			Example: "(set-fuzzy-display-precision 6)",
		},
		getter("get-fuzzy-display-precision", value.Integers,
			"Gives how many significant digits the points of listed facts have.",
			func() value.Value { return value.Int(o.facts.Digits) }),
		scaling("enable-rule-cf-calculation", true,
			"Makes the certainty of a conclusion depend on its rule and the matched facts, as it does at first."),
		scaling("disable-rule-cf-calculation", false, "Gives each conclusion just the certainty that its assert states."),
	}, eval.Yielding(tNorm), eval.Yielding(scales),
		eval.Choice("CF-evaluation", []string{"when-defined", "when-activated"},
			func() int { return int(rules.CertaintyEvaluation) },
			func(i int) error { rules.CertaintyEvaluation = rule.Evaluation(i); return nil },
			"the time at which a rule's CF is evaluated"))
}

func (o *operations) certainty(c eval.Call) (value.Value, error) {
	f, err := o.facts.Fact(c.Args[0])
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	return value.Float(f.Certainty()), nil
}

func isDegree(x float64) bool { return 0 <= x && x <= 1 }

// setDegree stores the first argument, if it is from 0 to 1.
func setDegree(c eval.Call, setting *float64) error {
	if !isDegree(c.Args[0].Float()) {
		return c.AtArg(0, diag.New("FUZZYSETTING1", "%s needs a number from 0 to 1, but got %s", c.Site.Function.Name,
			c.Args[0]))
	}
	*setting = c.Args[0].Float()
	return nil
}

func (o *operations) setThreshold(c eval.Call) (value.Value, error) {
	return value.Void, setDegree(c, &o.rules.Agenda.Threshold)
}

func (o *operations) setAlpha(c eval.Call) (value.Value, error) {
	c.Report(setDegree(c, &o.rules.Conditions.Alpha))
	return value.Void, nil
}

func (o *operations) setInference(c eval.Call) (value.Value, error) {
	switch name := c.Args[0].Text(); name {
	case "max-min", "MAX-MIN":
		o.rules.Inference.MaxProd = false
	case "max-prod", "MAX-PROD":
		o.rules.Inference.MaxProd = true
	default:
		c.Report(c.AtArg(0, diag.New("FUZZYSETTING1", "the type of inference is max-min or max-prod, not %s", name)))
	}
	return value.Void, nil
}
