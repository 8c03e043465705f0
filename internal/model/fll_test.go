package model

import "testing"

func TestFLLShapes(t *testing.T) {
	variants := make(map[string]variant)
	for written, want := range map[string]string{
		"Bell 5 2 3":                "(bell-curve 5 2 3)",
		"Sigmoid 5 -2":              "(sigmoid-curve 5 -2)",
		"SigmoidDifference 2 5 6 7": "(sigmoid-difference 2 5 7 6)",
		"SigmoidProduct 2 5 -6 7":   "(sigmoid-product 2 5 7 -6)",
		"GaussianProduct 1 2 3 4":   "(gauss2-curve 1 2 3 4)",
		"Ramp 1 8 # rising":         "(1 0) (8 1)",
		"ZShape 8 1":                "(z-curve 8 8)",
		"Ramp 1 1":                  "(1 0)",
		"Binary 3 -inf":             "(3 1) (3 0)",
		"Constant 0.5":              "(0 0.5)",
		"Gaussian 5 2 1.000":        "(gauss-curve 5 2)",
		"Triangle 1 2 3 0.5":        "(1 0) (2 0.5) (3 0)",
		"Trapezoid 1 2 3 4 0.5":     "(1 0) (2 0.5) (3 0.5) (4 0)",
		"Discrete 1 0.5 2 1 0.5":    "(1 0.25) (2 0.5)",
	} {
		variants[written] = variant{changes: edits{"Triangle 0 0 10", written}, want: "((low " + want + ")"}
	}
	tryVariants(t, ".fll", variants)
}

func TestFLL(t *testing.T) {
	const condition = "heat is low and load is heavy"
	chained := func(test string) edits {
		return edits{
			"RuleBlock:", "OutputVariable: fan\n range: 0 1\n term: on Ramp 0 1\nRuleBlock:",
			"light then gas is less", "light then gas is less\n rule: if " + test + " then fan is on",
		}
	}
	tryVariants(t, ".fll", map[string]variant{
		"version 5":      {changes: edits{"aggregation: Maximum", "accumulation: AlgebraicSum", "implication: Minimum\n  activation: General", "activation: AlgebraicProduct"}, want: "(implication product) (aggregation probor)"},
		"and is tighter": {changes: edits{condition, "heat is high or " + condition + " or load is light"}, want: "(fuzzy-or (heat high) (and (heat low) (load heavy)) (load light))"},
		"hedges":         {changes: edits{"is low", "is not extremely somewhat low"}, want: "(heat not intensify somewhat low)"},
		"any":            {changes: edits{"is high", "is any"}, want: "(weight 0.5)) =>"},
		"locked":         {changes: edits{"range: 0 4", "range: 0 4\nlock-range: true"}, want: "load 0 4 (declare (bounds clamp))"},
		"no limits":      {changes: edits{"range: 0 4", "range: -inf inf"}, want: "load -1 8"},
		"description":    {changes: edits{"range: 0 4", "range: 0 4\ndescription: \"tons\") (exit"}, want: `load "\"tons\") (exit" 0 4`},
		"input is off":   {changes: edits{"range: 0 4", "range: 0 4\nenabled: false"}, want: "100)))) (defrule kiln-2 (declare (weight 0.5)) (heat high) =>"},
		"block is off":   {changes: edits{"RuleBlock: main", "RuleBlock: off\nenabled: false\nrule: if heat is low then gas is less\nRuleBlock: main"}, want: "100)))) (defrule kiln-main-1"},
		"negated":        {changes: edits{"gas is more", "gas is not more"}, want: "(gas not more)", warning: "fuzzylite would change the rule's strength"},
		"unknown":        {changes: edits{"default: nan", "colour: red"}, want: "kiln-1", warning: "the setting colour is unknown"},
		"sugeno": {
			changes: edits{"Triangle 0 20 40", "Constant 20", "Triangle 60 80 100", "Linear 1 2", "Centroid 100", "WeightedAverage Automatic"},
			want:    "(declare (bounds open)) ((less (constant 20)) (more (linear 1 heat 2 load)))",
		},
		"chained": {
			changes: chained("gas is less"),
			want:    "(assert (gas less) (gas-concluded less))) (defrule kiln-4 (declare (salience -1)) (gas-concluded less) => (assert (fan on)))",
		},

		"chained too soon": {changes: edits{"if heat is low", "if gas is less"}, want: ":23:12: [FUZZYMODEL2] a condition on an output that the same or a later rule"},
		"chained with not": {changes: chained("gas is not less"), want: "[FUZZYMODEL2] the hedge not in a condition on an output"},
		"seldom":           {changes: edits{"is low", "is seldom low"}, want: "[FUZZYMODEL2] the hedge seldom"},
		"activation":       {changes: edits{"General", "Highest 2"}, want: ":22:15: [FUZZYMODEL2] the activation Highest"},
		"low curve":        {changes: edits{"Gaussian 4 1", "Gaussian 4 1 0.5"}, want: "[FUZZYMODEL2] a height other than 1"},
		"no colon":         {changes: edits{"range: 0 4", "range 0 4"}, want: ":8:3: [FUZZYMODEL1] expected a line of the form key: value"},
		"no block":         {changes: edits{"RuleBlock: main", ""}, want: "[FUZZYMODEL1] this conjunction stands outside any block"},
	})
}

func TestAWideOrIsAFuzzyOr(t *testing.T) {
	wide := edits{"heat is high", "a is t or b is t or c is t or heat is high"}
	for _, name := range []string{"a", "b", "c"} {
		wide = append(wide, "OutputVariable:", "InputVariable: "+name+"\nterm: t Ramp 0 1\nOutputVariable:")
	}
	tryVariants(t, ".fll", map[string]variant{
		"max":    {changes: wide, want: "(fuzzy-or (a t) (b t) (c t) (heat high) (load not heavy))"},
		"sum":    {changes: append(edits{"aggregation: Maximum", "aggregation: UnboundedSum"}, wide...), want: "(fuzzy-or (a t)"},
		"probor": {changes: append(edits{"disjunction: Maximum", "disjunction: AlgebraicSum"}, wide...), want: "(fuzzy-or (a t)"},
	})
}
