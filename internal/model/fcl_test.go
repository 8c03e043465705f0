package model

import (
	"strings"
	"testing"
)

func TestFCLShapesAndTheRangesTheyGive(t *testing.T) {
	variants := make(map[string]variant)
	for written, want := range map[string]string{
		"(-5,0)(20, 1) (+ 40,0)": "-5 100 (declare (bounds open)) ((less (-5 0) (20 1) (40 0))",
		"(0,0), (20,1)":          "0 100 (declare (bounds open)) ((less (0 0) (20 1))",
		"gauss 10 5":             "-10 100 (declare (bounds open)) ((less (gauss-curve 10 5))",
		"SIGM -0.5 10":           "-8 100 (declare (bounds open)) ((less (sigmoid-curve 10 -0.5))",
		"GBELL 1 0.5 0":          "-999 999 (declare (bounds open)) ((less (bell-curve 0 1 0.5))",
		"GAUSS2 10 1 20 30":      "6 140 (declare (bounds open)) ((less (gauss2-curve 10 1 20 30))",
		"DSIGM 1 10 2 20":        "1 100 (declare (bounds open)) ((less (sigmoid-difference 10 1 20 2))",
		"Bell 10 1 0.5":          "-989 1009 (declare (bounds open)) ((less (bell-curve 10 1 0.5))",
	} {
		variants[written] = variant{changes: edits{"TRIAN 0 20 40", written}, want: "(deftemplate gas " + want}
	}
	tryVariants(t, ".fcl", variants)
}

func fclSingletons(more ...string) edits {
	return append(edits{"TRIAN 0 20 40", "20", "TRIAN 60 80 100", "80", "COG", "COGS"}, more...)
}

func TestFCL(t *testing.T) {
	const (
		condition = "heat IS low AND load IS heavy"
		mixed     = "heat IS low OR heat IS high AND load IS heavy"
		second    = "END_RULEBLOCK\nRULEBLOCK extra\n%s\nRULE 1 : IF heat IS low AND load IS light THEN gas IS more;\nEND_RULEBLOCK"
	)
	withBlock := func(methods string) edits { return edits{"END_RULEBLOCK", strings.Replace(second, "%s", methods, 1)} }
	_, block, _ := strings.Cut(kilnText(t, ".fcl"), "\n")
	tryVariants(t, ".fcl", map[string]variant{
		"case":            {changes: edits{"RULE", "Rule", "TERM", "term", "IF heat IS low", "if HEAT is Low"}, want: "kiln-1 (heat low)"},
		"comments":        {changes: edits{" AND load", "/* a */AND(* b\n*)// c\n load"}, want: "(heat low) (load heavy)"},
		"long rule":       {changes: edits{" AND load", "\nAND load", " THEN", "\nTHEN"}, want: "(heat low) (load heavy)"},
		"one line":        {changes: edits{"\n", " "}, want: "(heat low) (load heavy)"},
		"numbers repeat":  {changes: edits{"RULE 2", "RULE 1"}, want: "(defrule kiln-1_2"},
		"semicolon lost":  {changes: edits{"0 0 10;", "0 0 10", "heat : REAL;", "heat : REAL", "MIN;", "MIN"}, want: "(low (triangle 0 0 10))"},
		"declared range":  {changes: edits{"heat : REAL;", "heat : REAL; RANGE := (-5..5.5);"}, want: "heat -5 5.5"},
		"declared in one": {changes: edits{"heat : REAL;\n  load", "heat, load"}, want: "(deftemplate load 0 4"},
		"no definition":   {changes: edits{"heat : REAL;", "heat : REAL; spare : INT;"}, want: "(deftemplate spare -1 1"},
		"singleton input": {changes: edits{"TRIAN 0 0 10", "3"}, want: "(low (3 0) (3 1) (3 0))"},
		"term like hedge": {changes: edits{"low", "very", "IS very", "IS NOT very"}, want: "(heat not term_very)"},
		"term twice":      {changes: edits{"TERM high", "TERM low := (1, 1);\nTERM high"}, want: "kiln-1 (heat low_2)", warning: "the one on line 12"},
		"default":         {changes: edits{"COG;", "COG; DEFAULT := -1;"}, want: "(default -1)"},
		"no change":       {changes: edits{"COG;", "COG; DEFAULT := NC;"}, want: "gas 0 100 (declare (bounds open)) (", warning: "does not keep its last value"},
		"pyfuzzy":         {changes: edits{"ACCU : MAX;", "", "COG;", "MM; ACCU : BSUM;", "gas IS more", "(gas IS more)"}, want: "(aggregation bounded-sum) (defuzzifier mean-of-maxima)"},

		"left to right":     {changes: edits{condition, mixed}, want: "kiln-1 (fuzzy-or (heat low) (heat high)) (load heavy)", warning: "from left to right"},
		"fuzzylite's order": {changes: edits{condition, mixed, ";\n", "\n"}, want: "(fuzzy-or (heat low) (and (heat high) (load heavy)))"},
		"parentheses":       {changes: edits{condition, "((heat IS low) AND (load IS heavy AND (load IS light)))"}, want: "(heat low) (load heavy) (load light) =>"},
		"not before":        {changes: edits{condition, "NOT heat IS low AND NOT (load IS NOT light)"}, want: "(heat not low) (load light) =>"},
		"not of a group":    {changes: edits{condition, "NOT (" + condition + ")", "MIN", "PROD"}, want: "(declare (fuzzy-or probor)) (fuzzy-or (heat not low) (load not heavy))"},
		"and sets or":       {changes: edits{"MIN", "BDIF"}, want: "(fuzzy-or bounded-sum)"},
		"or sets and":       {changes: edits{"AND : MIN", "OR : ASUM"}, want: "(fuzzy-and product)"},
		"later one wins":    {changes: edits{"AND : MIN", "AND : MIN; OR : ASUM"}, want: "(fuzzy-and product)", warning: "gives way to product"},
		"and named last":    {changes: edits{"AND : MIN", "OR : ASUM; AND : MIN"}, want: "kiln-1 (heat low)", warning: "gives way to max"},
		"missing accu":      {changes: edits{"ACCU : MAX;", ""}, want: "(aggregation sum)"},
		"strongest value":   {changes: fclSingletons(), want: "gas 20 80 (declare (bounds open) (aggregation max))"},
		"fuzzylite's sum":   {changes: fclSingletons("TRIAN", "Triangle"), want: "gas 20 80 (declare (bounds open)) ("},
		"one weight":        {changes: edits{"less WITH", "less, gas IS more WITH"}, want: "(weight 0.5)) (fuzzy-or (heat high) (load not heavy)) => (assert (gas less) (gas more))"},
		"a weight for each": {changes: edits{"WITH 0.5", "WITH 0.5, gas IS more WITH 0.25"}, want: "(assert (gas less))) (defrule kiln-2_2 (declare (weight 0.25))"},
		"blocks":            {changes: withBlock("AND : PROD; ACCU : MAX;"), want: "(defrule kiln-extra-1 (declare (fuzzy-and product))"},
		"own implication":   {changes: withBlock("ACT : PROD; ACCU : MAX;"), want: "(defrule kiln-extra-1 (declare (implication product))"},
		"function blocks": {
			changes: edits{"END_FUNCTION_BLOCK", "END_FUNCTION_BLOCK\n" + strings.Replace(block, "kiln", "spare", 1)},
			want:    "(defrule kiln-spare-3 (load light_2) => (assert (spare.gas less)))", warning: "is named spare.gas",
		},
		"text after": {changes: edits{"END_FUNCTION_BLOCK", "END_FUNCTION_BLOCK bye"}, want: "kiln-3", warning: "outside any function block"},

		"no such term":     {changes: edits{"IS low", "IS lwo"}, want: ":27:23: [FUZZYMODEL1] heat has no term lwo"},
		"no such variable": {changes: edits{"IF load", "IF lode"}, want: ":29:15: [FUZZYMODEL1] there is no variable lode"},
		"no then":          {changes: edits{"heavy THEN gas IS more", "heavy"}, want: ":27:44: [FUZZYMODEL1] expected AND, OR or THEN here"},
		"input concluded":  {changes: edits{"gas IS more", "heat IS low"}, want: "[FUZZYMODEL1] heat is an input"},
		"cut short":        {changes: edits{"END_RULEBLOCK\nEND_FUNCTION_BLOCK", ""}, want: ":24:1: [FUZZYMODEL1] this RULEBLOCK is never closed"},
		"open comment":     {changes: edits{"METHOD", "/* METHOD"}, want: ":22:3: [FUZZYMODEL1] this comment is never closed"},
		"points awry":      {changes: edits{"TRIAN 0 0 10", "(5, 1) (2, 0)"}, want: "[FUZZYMODEL1] in the term low, 2 comes after 5"},
		"half a point":     {changes: edits{"TRIAN 0 0 10", "(5, 1) (6)"}, want: "[FUZZYMODEL1] expected one number, or points"},
		"decimal comma":    {changes: edits{"TRIAN 0 0 10", "TRIAN 0 0,5 1"}, want: "[FUZZYMODEL1] TRIAN needs 3 numbers, but has 4"},
		"too high":         {changes: edits{"TRIAN 0 0 10", "(5, 100)"}, want: "[FUZZYMODEL1] in the term low, the membership 100"},
		"deep":             {changes: edits{condition, strings.Repeat("(", 1000)}, want: "[FUZZYMODEL1] the conditions are nested"},
		"long and mixed":   {changes: edits{condition, strings.Repeat(mixed+" OR ", 1000) + condition}, want: "[FUZZYMODEL1] the conditions are nested"},
		"formula":          {changes: edits{"TRIAN 0 20 40", "FUNCTION (heat * 2) + 1"}, want: ":20:16: [FUZZYMODEL2] a term that is a formula"},
		"hamacher":         {changes: edits{"MIN", "HAMACHER"}, want: ":25:9: [FUZZYMODEL2] the AND method HAMACHER"},
		"output tested":    {changes: edits{"IF load IS light", "IF gas IS more"}, want: "[FUZZYMODEL2] a condition on the output gas"},
		"two accus":        {changes: withBlock("ACCU : BSUM;"), want: "[FUZZYMODEL2] more than one aggregation for gas"},
	})
}
