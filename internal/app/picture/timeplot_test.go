package picture

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"

	"fuzzyclips/clp"
)

func timePlotSVG(t *testing.T, env *clp.Environment, arguments string) []byte {
	t.Helper()
	evaluate(t, env, "(save-time-plot a.svg "+arguments+")")
	svg, err := os.ReadFile("a.svg")
	require.NoError(t, err)
	assert.NotRegexp(t, `[ ,"ML](NaN|[-+]Inf)`, string(svg))
	return svg
}

func TestTimePlotNamesItsAxesAndCurves(t *testing.T) {
	env := newEnvironment(t, clp.AllowFiles())
	for arguments, want := range map[string][]string{
		`heat (create$ 20 35 50) with goal 60 "valve opening" (create$ 1 FALSE 0)`: {
			"heat (<°C>)", "heat", "goal 60", "60", "valve opening", "step", "3.0",
		},
		"time (create$ 0 300 900) level (create$ 7 7 7)":  {"time", "900", "level", "7.0"},
		"with (create$ 1 2) with other (create$ nil nil)": {"with", "other"},
		"lone (create$ 5)":                      {"lone"},
		"huge (create$ -1.7e308 1e999 1.7e308)": {"huge"},
	} {
		assert.Subset(t, textsOf(t, timePlotSVG(t, env, arguments)), want, arguments)
	}
}

func TestAMissingValueBreaksTheLine(t *testing.T) {
	values := clp.Multifield(clp.Int(0), clp.Int(4), clp.Bool(false), clp.Int(2), clp.Int(1))
	d, err := timePlotOf(newEnvironment(t), []clp.Value{clp.Symbol("x"), values})
	require.NoError(t, err)
	p := d.(*timePlot)
	s := p.strips[0]
	assert.Equal(t, [][]vg.Point{{s.at(1, 0), s.at(2, 4)}, {s.at(4, 2), s.at(5, 1)}}, s.runsOf(s.series[0], p.times))
}

func TestThinningKeepsASpike(t *testing.T) {
	run := make([]vg.Point, 100_000)
	for i := range run {
		run[i].X = plotWidth * vg.Length(i) / vg.Length(len(run))
	}
	run[54_321].Y, run[54_322].Y = 9, -9
	kept := thinned(run)
	assert.Less(t, len(kept), 4*plotWidth*pixelsPerPoint)
	assert.Subset(t, kept, []vg.Point{run[0], run[54_321], run[54_322], run[len(run)-1]})
}

func TestTimePlotExplainsMistakes(t *testing.T) {
	env := newEnvironment(t, clp.AllowFiles())
	for arguments, message := range map[string]string{
		"(create$ 1 2)":                      "expected a name for the values (1 2)",
		"a b (create$ 1)":                    "the name a is not followed by its values",
		"a 1 2 3":                            "expected a name for the values 2",
		"a 1":                                "there is no multifield of values to draw",
		"a (create$)":                        "a has no values",
		"a (create$ 1 hot)":                  "value 2 of a is hot, which is not a number",
		"a (create$ 1 2) b (create$ 1)":      "a has 2 values, but b has 1",
		"time 0.1 a (create$ 1 2)":           "a has 2 values, but time has 1",
		"time (create$ 2 1) a (create$ 1 2)": "must be numbers that never fall",
	} {
		_, err := env.Eval(t.Context(), "(save-time-plot a.svg "+arguments+")")
		require.ErrorContains(t, err, message, arguments)
	}
	assert.NoFileExists(t, "a.svg")
}

func TestATemplateIsDrawnWithItsFact(t *testing.T) {
	env := newController(t, "")
	assert.NotContains(t, textsOf(t, picture(t, env, "a.svg", "fan")), "centroid 800.0")
	evaluate(t, env, "(infer air 35 damp 10)")
	assert.Subset(t, textsOf(t, picture(t, env, "a.svg", "fan air")), []string{"slow", "fast", "conclusion: fast", "centroid 800.0", "input"})
	assert.NotContains(t, textsOf(t, picture(t, env, "a.svg", "fan (create-fuzzy-value fan slow)")), "centroid 800.0")
}
