package model

import (
	"testing"

	"github.com/stretchr/testify/require"

	"fuzzyclips/reader"
)

// The tests in this file hold that no number, rule or method of a model is lost without a word.

func TestFISLosesNothingInSilence(t *testing.T) {
	const rule = "1 2, 2 (1) : 1"
	tryVariants(t, ".fis", map[string]variant{
		"surplus corner":   {changes: edits{"[0 0 10]", "[0 0 4 10]"}, want: "(triangle 0 0 4)", warning: ":19:26: [FUZZYMODEL3] warning: this is 1 number more than trimf"},
		"surplus of curve": {changes: edits{"[1 4]", "[1 4 2 8]"}, want: "(gauss-curve 4 1)", warning: "2 numbers more than gaussmf"},
		"half a point":     {changes: edits{"'trimf',[0 0 10]", "'discretemf',[0 1 10 0 7]"}, want: "(low (0 1) (10 0))", warning: "more than discretemf"},
		"second constant":  {changes: fisSugeno("[20]", "[20 30]"), want: "(constant 20)", warning: "more than constant"},
		"no constant":      {changes: fisSugeno("[2 0 -1]", "[2 5]"), want: "(linear 2 heat 5 load)", warning: "taken to be 0"},
		"repeated factor":  {changes: fisSugeno("[2 0 -1]", "[2 0 -1 5 -1]"), want: "(linear 2 heat -1)", warning: "has 5 numbers"},
		"cut short":        {changes: edits{"0 1, 1 (1) : 1\n", ""}, want: "kiln-2", warning: ":8:10: [FUZZYMODEL3] warning: this count is wrong"},
		"count of inputs":  {changes: edits{"NumInputs=2", "NumInputs=3"}, want: "kiln-1", warning: "the 2 inputs"},
		"count of outputs": {changes: edits{"NumOutputs=1", "NumOutputs=two"}, want: "kiln-1", warning: "the 1 output "},
		"inputs swapped":   {changes: edits{"[Input1]", "[Input2]"}, want: "kiln-1", warning: "this input by its place, 1"},
		"method twice":     {changes: edits{"OrMethod='max'", "AndMethod='prod'"}, want: "(fuzzy-and product)", warning: "the method min that is named on line 9"},
		"range twice":      {changes: edits{"[0 4]", "[0 4]\nRange=[0 5]"}, want: "load 0 5", warning: "the range from 0 to 4"},
		"no range":         {changes: edits{"Range=[0 100]", ""}, want: "gas 0 100", warning: "gas has no finite range"},
		"says sugeno":      {changes: edits{"mamdani", "sugeno"}, want: "kiln-1", warning: "run as a Mamdani output"},
		"says mamdani":     {changes: fisSugeno("sugeno", "mamdani"), want: "kiln-1", warning: "run as a Sugeno output"},
		"unused probor":    {changes: fisSugeno("AggMethod='max'", "AggMethod='probor'"), want: "kiln-1", warning: "this aggregation is not used"},
		"no type":          {changes: edits{"Type='mamdani'", ""}, want: "kiln-1"},
		"remark":           {changes: edits{rule, rule + "; the first"}, want: "kiln-1"},

		"two on a line":  {changes: edits{rule + "\n", rule + "; "}, want: "[FUZZYMODEL1] each rule needs a line of its own"},
		"no colon":       {changes: edits{"(0.5) : 2", "(0.5) 2"}, want: "[FUZZYMODEL1] expected a colon"},
		"after a range":  {changes: edits{"[0 4]", "[0 4] 8"}, want: "[FUZZYMODEL1] expected the end of the line, found 8"},
		"finer hedge":    {changes: edits{rule, "1.204 2, 2"}, want: "[FUZZYMODEL2] the hedge .204"},
		"misspelt":       {changes: edits{"AggMethod", "AgMethod"}, want: "[FUZZYMODEL1] there is no setting AgMethod"},
		"misspelt term":  {changes: edits{"MF2='high'", "FM2='high'"}, want: "[FUZZYMODEL1] there is no setting FM2"},
		"lost a heading": {changes: edits{"[Input1]", ""}, want: "[FUZZYMODEL1] the setting Range does not belong in this section"},
	})
}

func TestAFISFromFuzzyliteHasItsHedges(t *testing.T) {
	const rule, cubed = "1 2, 2 (1) : 1", "1.300 2, 2"
	const banner = "#Code automatically generated with fuzzylite 6.0."
	tryVariants(t, ".fis", map[string]variant{
		"octave":     {changes: edits{rule, cubed}, want: "(heat extremely low)"},
		"banner":     {changes: edits{rule, cubed, "% Written for the tests.", banner}, want: "(heat intensify low)"},
		"version":    {changes: edits{rule, cubed, "Version=2.0", "Version=6.0"}, want: "(heat intensify low)"},
		"conclusion": {changes: edits{rule, "1 2, 2.2", "Version=2.0", "Version=6.0"}, want: "(gas very more)", warning: "the rule's strength"},
		"ambiguous":  {changes: edits{rule, "1.6 2, 2", "Version=2.0", "Version=6.0"}, want: "[FUZZYMODEL2] the hedge .6"},
	})
}

func TestFLLLosesNothingInSilence(t *testing.T) {
	tryVariants(t, ".fll", map[string]variant{
		"second constant": {
			changes: edits{"Triangle 0 20 40", "Constant 20 30", "Triangle 60 80 100", "Constant 80"},
			want:    "(constant 20)", warning: "more than Constant",
		},
		"method twice":     {changes: edits{"General", "AlgebraicProduct"}, want: "(implication product)", warning: "replaces the method Minimum"},
		"default twice":    {changes: edits{"default: nan", "default: 1\ndefault: 2"}, want: "(default 2)", warning: "replaces the default 1"},
		"infinite default": {changes: edits{"default: nan", "default: inf"}, want: "kiln-1", warning: "must be finite"},
		"block's own":      {changes: edits{"aggregation: Maximum", "", "activation: General", "accumulation: BoundedSum"}, want: "(aggregation bounded-sum)"},
		"weight of 1":      {changes: edits{"less with 0.5", "more with 1 and gas is less with 0.5"}, want: "(defrule kiln-2 (fuzzy-or (heat high) (load not heavy)) => (assert (gas more)))"},

		"misspelt rule":     {changes: edits{"rule: if load", "rlue: if load"}, want: ":25:3: [FUZZYMODEL1] there is no setting rlue"},
		"numbered rule":     {changes: edits{"rule: if load", "R3: if load"}, want: "[FUZZYMODEL1] there is no setting R3"},
		"misspelt term":     {changes: edits{"term: heavy", "trem: heavy"}, want: "[FUZZYMODEL1] there is no setting trem"},
		"misspelt variable": {changes: edits{"InputVariable: load", "InputVarible: load"}, want: "[FUZZYMODEL1] there is no setting InputVarible"},
		"term in a block":   {changes: edits{"activation: General", "term: x Ramp 0 1"}, want: "[FUZZYMODEL1] the setting term does not belong"},
	})
}

func TestFCLLosesNothingInSilence(t *testing.T) {
	tryVariants(t, ".fcl", map[string]variant{
		"method twice":     {changes: edits{"METHOD : COG;", "METHOD : COG; METHOD : LM;"}, want: "smallest-maximum", warning: "replaces the method COG"},
		"two defaults":     {changes: edits{"METHOD : COG;", "DEFAULT := 1 5;"}, want: "(default 5)", warning: "replaces the default 1"},
		"two aggregations": {changes: edits{"METHOD : COG;", "ACCU : BSUM;"}, want: "(aggregation bounded-sum)", warning: "gas keeps its own aggregation"},
		"initial value":    {changes: edits{"gas : REAL;", "gas : REAL := 5;"}, want: "kiln-1", warning: "what follows the type is ignored"},

		"misspelt method":    {changes: edits{"METHOD : COG;", "METOD : LM;"}, want: "[FUZZYMODEL1] there is no setting METOD"},
		"misgrouped points":  {changes: edits{"TRIAN 0 0 10", "(0, 1, 10) (0)"}, want: "[FUZZYMODEL1] expected one number, or points"},
		"method in the name": {changes: edits{"RULEBLOCK main", "RULEBLOCK main ATC : PROD;"}, want: "[FUZZYMODEL1] expected only a name after RULEBLOCK"},
	})
}

func TestTheCentroidOfSpikesIsTheirWeightedMean(t *testing.T) {
	spikes := func(more ...string) edits {
		return append(edits{"[0 20 40]", "[20 20 20]", "'trimf',[60 80 100]", "'trapmf',[80 80 80 80]"}, more...)
	}
	tryVariants(t, ".fis", map[string]variant{
		"centroid": {changes: spikes(), want: "(aggregation max)) ((less (constant 20)) (more (constant 80)))"},
		"maximum":  {changes: spikes("centroid", "mom"), want: "(less (triangle 20 20 20))"},
		"bisector": {changes: spikes("centroid", "bisector"), want: "[FUZZYMODEL2] the bisector of single values"},
		"only one": {changes: edits{"[0 20 40]", "[20 20 20]"}, want: "(less (triangle 20 20 20))", warning: "the term less has no area"},
	})
	tryVariants(t, ".fcl", map[string]variant{
		"points": {changes: edits{"TRIAN 0 20 40", "(20,0) (20,1) (20,0)", "TRIAN 60 80 100", "TRIAN 80 80 80"}, want: "(less (constant 20))"},
	})
}

func TestAnEmptyModelIsAnError(t *testing.T) {
	for _, f := range formats {
		for _, text := range []string{"", " \r\n", "# nothing yet\n"} {
			_, err := Translate(reader.NewSource("empty"+f.extension, text, 1))
			require.ErrorContains(t, err, "the model has no rules")
		}
	}
}
