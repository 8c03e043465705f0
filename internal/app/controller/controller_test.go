package controller_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/controller"
	"fuzzyclips/reader"
)

func compile(ctx context.Context, t require.TestingT, program string) (*clp.Environment, *controller.Controller) {
	var reported strings.Builder
	env, source := clp.New(clp.WithErrorOutput(&reported)), reader.NewSource("program", program, 1)
	require.NoError(t, env.BatchQuietly(ctx, source))
	require.NotRegexp(t, `\] [^w]`, reported.String(), program)
	return env, controller.Compile(env, []*reader.Source{source})
}

// A generator writes programs with the inputs a and b and the outputs y and z.
type generator struct{ *rapid.T }

func (g generator) oneOf(choices ...string) string { return rapid.SampledFrom(choices).Draw(g.T, "") }

func (g generator) terms(shapes ...string) string {
	return fmt.Sprintf("((p %s) (q %s) (r %s))", g.oneOf(shapes...), g.oneOf(shapes...), g.oneOf(shapes...))
}

func (g generator) sets() string {
	return g.terms("(triangle -3 1 6)", "(triangle 4 4 9)", "(trapezoid 2 5 7 14)", "(3 0.9) (8 0)", "(0 0)", "(5 0) (5 1) (5 0)",
		"(gauss-curve 3 1.5)", "(sigmoid-curve 6 2)", "(z-curve 1 7)")
}

func (g generator) output(name string, isSugeno bool, aggregation string) string {
	defuzzifier := g.oneOf("centroid", "bisector", "maximum", "mean-of-maxima", "smallest-maximum", "largest-maximum")
	terms := g.sets()
	if isSugeno {
		defuzzifier = g.oneOf("weighted-average", "weighted-sum", "centroid")
		terms = g.terms("(constant 2)", "(constant 25)", "(linear 1 a)", "(linear 2 a -0.5 b 3)")
	}
	return fmt.Sprintf("(deftemplate %s 0 10 (declare (bounds %s) (aggregation %s) (defuzzifier %s) %s %s) %s)\n",
		name, g.oneOf("open", "clamp"), aggregation, defuzzifier, g.oneOf("", "(implication product)"), g.oneOf("", "(default 12)"), terms)
}

func (g generator) condition(depth int, or string) string {
	if element := g.oneOf("", "and", or); depth > 0 && element != "" {
		return fmt.Sprintf("(%s %s %s)", element, g.condition(depth-1, or), g.condition(depth-1, or))
	}
	return fmt.Sprintf("(%s %s %s)", g.oneOf("a", "b"), g.oneOf("", "", "not", "very", "not somewhat", "p or"), g.oneOf("p", "q", "r"))
}

func (g generator) program() string {
	aggregation := g.oneOf("max", "sum", "bounded-sum", "probor")
	program := ""
	for _, input := range []string{"a", "b"} {
		program += fmt.Sprintf("(deftemplate %s 0 10 (declare (bounds %s)) %s)\n", input, g.oneOf("open", "clamp"), g.sets())
	}
	program += g.output("y", false, aggregation) + g.output("z", true, aggregation)
	for i := range rapid.IntRange(1, 5).Draw(g.T, "rules") {
		or, norm := g.oneOf("or", "fuzzy-or"), g.oneOf("max", "probor", "bounded-sum")
		program += fmt.Sprintf("(defrule r%d (declare (weight %s) (fuzzy-and %s) (fuzzy-or %s) %s) %s %s => (assert (y %s %s) (z %s)))\n",
			i, g.oneOf("1", "0.4", "0"), g.oneOf("min", "product", "lukasiewicz"), norm, g.oneOf("", "(implication min)"),
			g.condition(2, or), g.oneOf("", g.condition(1, or)), g.oneOf("", "", "not"), g.oneOf("p", "q", "r"), g.oneOf("p", "q", "r"))
	}
	return program
}

func TestAnswersAreThoseOfTheEngine(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		program := generator{rt}.program()
		env, c := compile(t.Context(), rt, program)
		require.NotNil(rt, c, program)
		e := c.NewEvaluator()
		for _, inputs := range [][2]float64{{4, 5}, {-1.37, 2.91}, {6.43, 11.7}, {3.17, 7.23}} {
			answers, err := env.Infer(t.Context(), clp.Input("a", inputs[0]), clp.Input("b", inputs[1]))
			require.NoError(rt, err)
			e.Reset()
			require.True(rt, e.Give(c.Index("a"), inputs[0]) && e.Give(c.Index("b"), inputs[1]) && e.Run())
			for _, want := range answers {
				got, ok := e.Answer(c.Index(want.Template))
				require.True(rt, ok)
				// A probabilistic sum is followed by points, which depend on how strengths are rounded.
				tolerance := 1e-6
				if strings.Contains(program, "aggregation probor") {
					tolerance = 0.01
				}
				require.InDelta(rt, want.Crisp, got.Crisp, tolerance, "%s for %v in\n%s", want.Template, inputs, program)
				got.Module, got.Template, got.Crisp = want.Module, want.Template, want.Crisp
				require.Equal(rt, want, got, program)
			}
		}
	})
}

const plain = `
(deftemplate a 0 10 (declare (bounds strict)) ((low (0 1) (10 0))))
(deftemplate y "a comment" 0 10 (declare (aggregation sum)) ((big (linear 1e307 a))))
(defrule r "a comment" (a low) => (assert (y big)))
`

func TestAnythingMoreIsLeftToTheEngine(t *testing.T) {
	for _, more := range []string{
		"(set-alpha-value 0.5)", "(deffacts start (a low))", "(deftemplate old 0 1 ((t (0 1))))", "(deftemplate crisp (slot x))",
		"(defrule s (declare (CF 0.5)) (a low) => (assert (y big)))",
		"(defrule s (a low) => (assert (y big) CF 0.5))",
		"(defrule s (a low) => (assert (y big)) (halt))",
		"(defrule s ?f <- (a low) => (assert (y big)))",
		"(defrule s (not (a low)) => (assert (y big)))",
		"(defrule s (a ?) => (assert (y big)))",
		"(defrule s (declare (auto-focus TRUE)) (a low) => (assert (y big)))",
		"(defrule s => (assert (a low)))",
		"(defrule s => (assert (done)))",
	} {
		_, c := compile(t.Context(), t, plain+more)
		assert.Nil(t, c, more)
	}
}

func TestOddRowsAreLeftToTheEngine(t *testing.T) {
	_, c := compile(t.Context(), t, plain)
	require.NotNil(t, c)
	e, a, y := c.NewEvaluator(), c.Index("a"), c.Index("y")
	assert.False(t, e.Run(), "an input is missing")
	assert.False(t, e.Give(a, 11), "outside strict bounds")
	assert.False(t, e.Give(y, 1), "an output")
	assert.True(t, e.Give(a, 9))
	assert.False(t, e.Give(a, 9), "twice")
	assert.False(t, e.Run(), "too large")
	e.Reset()
	require.True(t, e.Give(a, 0) && e.Run())
	_, ok := e.Answer(a)
	assert.False(t, ok, "an input")
}
