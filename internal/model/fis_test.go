package model

import "testing"

func TestFISShapes(t *testing.T) {
	variants := make(map[string]variant)
	for written, want := range map[string]string{
		"'gaussmf',[-2 5]":          "(gauss-curve 5 2)",
		"'gauss2mf',[1 2 3 4]":      "(gauss2-curve 2 1 4 3)",
		"'gbellmf',[2 1.5 6]":       "(bell-curve 6 2 1.5)",
		"'sigmf',[-2 4]":            "(sigmoid-curve 4 -2)",
		"'dsigmf',[5 2 6 7]":        "(sigmoid-difference 2 5 7 6)",
		"'psigmf',[5 2 -6 7]":       "(sigmoid-product 2 5 7 -6)",
		"'smf',[1 8]":               "(s-curve 1 8)",
		"'ZMF',[1 8]":               "(z-curve 1 8)",
		"'smf',[8 1]":               "(s-curve 4.5 4.5)",
		"'constant',0.5":            "(0 0.5)",
		"'pimf',[1 2 3 4]":          "(pi-curve 1 2 3 4)",
		"'linsmf',[1 8]":            "(1 0) (8 1)",
		"'linzmf',[1 8]":            "(1 1) (8 0)",
		"'rampmf',[8 1]":            "(1 1) (8 0)",
		"'rectmf',[3 1]":            "(trapezoid 1 1 3 3)",
		"'binarymf',[3 inf]":        "(3 0) (3 1)",
		"'discretemf',[1 0 2 .5]":   "(1 0) (2 0.5)",
		"'cosinemf',[3 2]":          "(cosine-curve 3 2)",
		"'concavemf',[3 2]":         "(concave-curve 3 2)",
		"'spikemf',[3 2]":           "(spike-curve 3 2)",
		"'trimf' , [1, 2,3]; % top": "(triangle 1 2 3)",
		"trimf,[−1,5 2 3,25]":       "(triangle -1.5 2 3.25)",
		"'trimf',[-1e20 1e-9 1e6]":  "(triangle -1e+20 1e-09 1000000)",
		"'trapmf',[-Inf -Inf 1 2]":  "(1 1) (2 0)",
		"'trimf',[1 2 Inf]":         "(1 0) (2 1)",
		"'trapmf',[0 8 0 8]":        "(0 0) (4 0.5) (8 0)",
	} {
		variants[written] = variant{changes: edits{"'trimf',[0 0 10]", written}, want: "((low " + want + ")"}
	}
	tryVariants(t, ".fis", variants)
}

// fisSugeno makes the output's terms single values.
func fisSugeno(more ...string) edits {
	return append(edits{"'trimf',[0 20 40]", "'constant',[20]", "'trimf',[60 80 100]", "'linear',[2 0 -1]", "'centroid'", "'wtaver'", "mamdani", "sugeno"}, more...)
}

func TestFIS(t *testing.T) {
	const rule = "1 2, 2 (1) : 1"
	tryVariants(t, ".fis", map[string]variant{
		"spacing and case": {changes: edits{"Name=", "NAME = ", "':'", "' : '", "[Input2]", "[ input 2 ]"}, want: "(load heavy)"},
		"wrong counts":     {changes: edits{"NumRules=3", "NumRules=9", "NumMFs=2", "NumMFs=1"}, want: "(defrule kiln-3", warning: "with the 3 rules"},
		"empty methods":    {changes: edits{"'min'", "''", "'max'", "''", "'centroid'", "''"}, want: "gas 0 100 (declare (bounds open)) ("},
		"methods": {
			changes: edits{"ImpMethod='min'", "ImpMethod='prod'", "AggMethod='max'", "AggMethod='sum' % it's fine", "centroid", "som"},
			want:    "(implication product) (aggregation sum) (defuzzifier smallest-maximum)",
		},
		"product":         {changes: edits{"AndMethod='min'", "AndMethod='prod'"}, want: "kiln-1 (declare (fuzzy-and product))"},
		"probor":          {changes: edits{"OrMethod='max'", "OrMethod='probor'"}, want: "(weight 0.5) (fuzzy-or probor))"},
		"unused method":   {changes: edits{"OrMethod='max'", "OrMethod='einstein_sum'", ": 2", ": 1"}, want: "(defrule kiln-2"},
		"bare rule":       {changes: edits{rule, "1.000 2.000 2"}, want: "(heat low) (load heavy) => (assert (gas more))"},
		"hedges":          {changes: edits{rule, "-1.2 2.05, -2.3"}, want: "(heat not very low) (load somewhat heavy) => (assert (gas not extremely more))"},
		"any":             {changes: edits{rule, "0.99 2, 2"}, want: "kiln-1 (load heavy) =>"},
		"no conclusion":   {changes: edits{rule, "1 2, 0"}, want: "100)))) (defrule kiln-2", warning: "concludes nothing"},
		"no condition":    {changes: edits{rule, "0 0, 2"}, want: "(defrule kiln-1 =>", warning: "always fires"},
		"corners awry":    {changes: edits{"[-1 0 1 3]", "[1 0 2 3]"}, want: "(light (1 0) (1 1) (2 1) (3 0))", warning: ":26:5: [FUZZYMODEL3] warning: the corners of light"},
		"misnumbered":     {changes: edits{"MF2='high'", "MF7='high'"}, want: "(heat high)", warning: "by its place, 2"},
		"fuzzylite's own": {changes: edits{"Name='gas'", "Name='gas'\nDefault=120\nLockRange=1"}, want: "(bounds clamp) (default 100)"},

		"sugeno sums":     {changes: fisSugeno(), want: "(declare (bounds open)) ((less (constant 20)) (more (linear 2 heat -1)))"},
		"weighted sum":    {changes: fisSugeno("wtaver", "wtsum"), want: "(defuzzifier weighted-sum)"},
		"only a constant": {changes: fisSugeno("[2 0 -1]", "[0 0 0]"), want: "(more (constant 0))"},
		"surplus factors": {changes: fisSugeno("[2 0 -1]", "[2 0 -1 9]"), want: "(linear 2 heat -1)", warning: "taken to be -1"},
		"leftover set":    {changes: fisSugeno("\n[Rules]", "MF3='old':'trimf',[1 2 3]\n[Rules]"), want: "(linear 2 heat -1)))) (defrule", warning: "3 terms"},
		"no terms":        {changes: fisSugeno("MF1='low':'trimf',[0 0 10]\nMF2='high':'trimf',[0 10 10]", "", "\n1 2,", "\n0 2,", "\n2 -2,", "\n0 2,"), want: "((any (0 1)))", warning: "0 terms"},

		"no rules":       {changes: edits{rule + "\n2 -2, 1 (0.5) : 2\n0 1, 1 (1) : 1\n", ""}, want: ":36:8: [FUZZYMODEL1] the model has no rules"},
		"no such term":   {changes: edits{rule, "1 3, 2"}, want: ":37:3: [FUZZYMODEL1] load has no term number 3"},
		"short rule":     {changes: edits{rule, "1, 2 (1) : 1"}, want: ":37:1: [FUZZYMODEL1] a rule needs a term number"},
		"comma astray":   {changes: edits{rule, "1, 2 2 (1) : 1"}, want: ":37:1: [FUZZYMODEL1] a rule needs a term number"},
		"connective":     {changes: edits{": 2", ": 3"}, want: ":38:17: [FUZZYMODEL1] expected 1 for AND or 2 for OR, found 3"},
		"heavy weight":   {changes: edits{"(0.5)", "(2)"}, want: ":38:10: [FUZZYMODEL1] the weight 2"},
		"few numbers":    {changes: edits{"[0 0 10]", "[0 10]"}, want: ":19:12: [FUZZYMODEL1] trimf needs 3 numbers, but has 2"},
		"not a number":   {changes: edits{"[0 0 10]", "[0 pi 10]"}, want: ":19:22: [FUZZYMODEL1] expected a number, found pi"},
		"nan":            {changes: edits{"[0 0 10]", "[0 NaN 10]"}, want: "[FUZZYMODEL1] the term low needs finite numbers"},
		"no width":       {changes: edits{"[1 4]", "[0 4]"}, want: "[FUZZYMODEL1] the term heavy has no width"},
		"backwards":      {changes: edits{"[0 4]", "[4 0]"}, want: ":24:7: [FUZZYMODEL1] the range runs backwards"},
		"vast":           {changes: edits{"[0 100]", "[0 1e308]"}, want: "[FUZZYMODEL1] gas cannot have a range from 0 to 1e+308"},
		"einstein":       {changes: edits{"OrMethod='max'", "OrMethod='einstein_sum'"}, want: ":10:11: [FUZZYMODEL2] the OR method einstein_sum is not supported"},
		"custom shape":   {changes: edits{"gaussmf", "mymf"}, want: "[FUZZYMODEL2] the membership function mymf is not"},
		"type 2":         {changes: edits{"[1 4]", "[1 4],1,[0.2 0.2]"}, want: "[FUZZYMODEL2] a type-2 term"},
		"tsukamoto":      {changes: edits{"centroid", "wtaver"}, want: "[FUZZYMODEL2] Tsukamoto inference"},
		"odd hedge":      {changes: edits{rule, "1.25 2, 2"}, want: "[FUZZYMODEL2] the hedge .25"},
		"negated value":  {changes: fisSugeno(rule, "1 2, -2"), want: "[FUZZYMODEL2] NOT or a hedge before the single value more"},
		"sets and value": {changes: edits{"'trimf',[0 20 40]", "'constant',[20]"}, want: "[FUZZYMODEL2] an output with both sets and single values"},
	})
}
