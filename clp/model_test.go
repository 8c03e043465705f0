package clp_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/clp"
	"fuzzyclips/reader"
)

// valveModel has an input x, for which up is x/10, and an output y. The
// arguments are the settings and terms of y, and the lines of the rule block.
func valveModel(output, block string) string {
	return `Engine: valve
InputVariable: x
  range: 0 10
  term: up Ramp 0 10
  term: step Trapezoid 2 2 4 10
  term: near Gaussian 0 0.5
  term: far Gaussian 10 0.5
OutputVariable: y
  range: 0 100
` + strings.ReplaceAll(output+"\nRuleBlock:\n"+block, "; ", "\n")
}

// The results are worked out from the definitions.
func TestModelsMeanWhatTheyDoInTheirOwnTools(t *testing.T) {
	const (
		blocks  = "term: low Rectangle 0 20; term: high Rectangle 80 100"
		values  = "defuzzifier: WeightedAverage; term: low Constant 10; term: high Constant 90"
		low     = "rule: if x is any then y is low; "
		upHigh  = "rule: if x is up then y is high"
		nothing = "none"
	)
	between := func(low, high float64) string { return fmt.Sprintf("%.2f", (10*low+90*high)/(low+high)) }
	for name, c := range map[string]struct {
		output, block string
		x             float64
		want          string
	}{
		"a weight scales the strength": {blocks, low + upHigh + " with 0.5", 8, between(1, 0.4)},
		"or is one activation":         {blocks + "; aggregation: UnboundedSum", low + "rule: if x is up or x is not up then y is high", 3, between(1, 0.7)},
		"a sum counts each rule":       {blocks + "; aggregation: UnboundedSum", low + upHigh + "; " + upHigh, 8, between(1, 1.6)},
		"tails decide":                 {values, "rule: if x is near then y is low; rule: if x is far then y is high", 5.025, between(1, math.E)},
		"not at a vertical edge":       {values, low + "rule: if x is not step then y is high", 2, between(1, 0)},
		"a foot is kept":               {values, low + "rule: if x is step then y is high", 1, between(1, 0)},
		"hedges are exact":             {values, low + "rule: if x is somewhat up then y is high", 0.1, between(1, 0.1)},
		"an input may be outside":      {values, low + upHigh, 25, between(1, 1)},
		"a term is cut at the limit":   {"term: high Triangle 40 160 200", "implication: AlgebraicProduct; " + upHigh, 2, "80.00"},
		"sugeno is not clamped":        {"defuzzifier: WeightedAverage; term: high Linear 30 5", upHigh, 9, "275.00"},
		"unless it is locked":          {"lock-range: true; defuzzifier: WeightedAverage; term: high Linear 30 5", upHigh, 9, "100.00"},
		"maxima count by length":       {"defuzzifier: MeanOfMaximum; term: low Rectangle 0 10; term: high Rectangle 70 100", low + upHigh, 10, "65.00"},
		"no rule fires":                {blocks, upHigh, 0, nothing},
		"a weight of 0 is no firing":   {blocks + "; default: 7", upHigh + " with 0", 5, "7.00"},
		"an output is tested by term": {
			blocks + "; OutputVariable: z; range: 0 9; term: a Triangle 0 4 8; term: b Triangle 1 5 9",
			low + "rule: if x is up then z is a; rule: if x is any then z is b; rule: if z is a then y is high", 3, between(1, 0.3),
		},
	} {
		t.Run(name, func(t *testing.T) {
			env := clp.New()
			require.NoError(t, env.Build(t.Context(), valveModel(c.output, c.block)))
			answers, err := env.Infer(t.Context(), clp.Input("x", c.x))
			require.NoError(t, err)
			got := nothing
			if answer, err := answers.Of("y"); err == nil {
				got = fmt.Sprintf("%.2f", answer.Crisp)
			}
			assert.Equal(t, c.want, got)
		})
	}
}

func TestNoNameInAModelMeansAnythingToTheEngine(t *testing.T) {
	names := append(clp.New().Hedges(), strings.Fields(
		`and OR Not test object logical exists forall declare fuzzy-or initial-fact MAIN::x => <- = : # ? $?x ?*x* [ ] [x] CF 1 -2.5e3 nil defrule s constant linear`)...)
	for _, name := range names {
		model := fmt.Sprintf("[System]\n[Input1]\nName='%s'\nRange=[0 1]\nMF1='%[1]s':'trimf',[0 1 2]\n"+
			"[Output1]\nName='%[1]s'\nRange=[0 1]\nMF1='%[1]s':'linear',[2 1]\n[Rules]\n1, 1 (1) : 1", name)
		env := clp.New()
		require.NoError(t, env.Load(t.Context(), name+".fis", strings.NewReader(model)), name)
		require.Len(t, env.Inputs(), 1, name)
		answers, err := env.Infer(t.Context(), clp.Input(env.Inputs()[0], 0.5))
		require.NoError(t, err, name)
		assert.InDelta(t, 2, answers[0].Crisp, 1e-12, name)
	}
}

func TestErrorsAreAtTheModelsOwnLines(t *testing.T) {
	model := valveModel("term: high Ramp 0 100", "rule: if x is up then y is high")
	files := fstest.MapFS{"a.fll": {Data: []byte(model)}, "b.fll": {Data: []byte(strings.Replace(model, "is up", "is down", 1))}}
	var reported strings.Builder
	env := clp.New(clp.WithErrorOutput(&reported))
	require.ErrorContains(t, env.LoadFS(t.Context(), files, "b.fll"), "b.fll:12:15: [FUZZYMODEL1] x has no term down")
	assert.Empty(t, env.Rules())

	// The engine's own errors have those places too, even in a batch.
	require.NoError(t, env.LoadFS(t.Context(), files, "a.fll"))
	assert.Equal(t, "a.fll:12:7", env.Rules()[0].Pos.String())
	source, err := env.ReadSource("a.fll", strings.NewReader(model))
	require.NoError(t, err)
	require.NoError(t, env.BatchQuietly(t.Context(), source))
	assert.Regexp(t, `^a.fll:2:16: \[CSTRCPSR4\].*\n +2 \| InputVariable: x\n`, reported.String())
}

// Whatever a parser accepts, the engine takes, or refuses at a place in the model.
func FuzzModel(f *testing.F) {
	for _, extension := range []string{"fis", "fcl", "fll"} {
		text, err := os.ReadFile("../internal/model/testdata/kiln." + extension)
		require.NoError(f, err)
		f.Add(string(text), 2.5)
	}
	f.Fuzz(func(t *testing.T, text string, x float64) {
		env := clp.New()
		source, err := env.ReadSource("fuzz.fis", strings.NewReader(text))
		if err != nil || source.At(0, 0).Origin() == source.At(0, 0) {
			return
		}
		if err := env.Load(t.Context(), "fuzz.fis", strings.NewReader(text)); err != nil {
			require.NotEqual(t, reader.Pos{}, faultIn(t, err).Pos)
			return
		}
		var inputs []clp.Statement
		for _, name := range env.Inputs() {
			inputs = append(inputs, clp.Input(name, x))
		}
		answers, _ := env.Infer(t.Context(), inputs...) // An input that is not finite is refused.
		for _, answer := range answers {
			require.False(t, math.IsNaN(answer.Crisp))
		}
	})
}
