package picture

import (
	"context"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"

	"fuzzyclips/clp"
)

// The fan has no rule for a room that is cool and damp.
const controller = `
(deftemplate air 0 40 C ((cool (10 1) (30 0)) (warm (10 0) (30 1))))
(deftemplate damp 0 100 ((low (40 1) (50 0))))
(deftemplate fan 0 900 rpm ((slow (triangle 0 100 200)) (fast (triangle 700 800 900))))
(defrule idle (air cool) (damp low) => (printout t "idle" crlf) (assert (fan slow)))
(defrule blow (air warm) => (assert (fan fast)))`

func newController(t *testing.T, more string, options ...clp.Option) *clp.Environment {
	t.Helper()
	env := newEnvironment(t, append(options, clp.AllowFiles())...)
	require.NoError(t, env.Build(t.Context(), controller+more))
	return env
}

func evaluate(t *testing.T, env *clp.Environment, expressions string) {
	t.Helper()
	_, err := env.Eval(t.Context(), expressions)
	require.NoError(t, err)
}

// results returns the curve of an output over its first input.
func results(t *testing.T, env *clp.Environment, output string, args ...clp.Value) []float64 {
	t.Helper()
	d, err := surfaceOf(t.Context(), env, output, args)
	require.NoError(t, err)
	return d.(*responseCurve).results
}

func TestHeatMapShowsLowHighAndNoRule(t *testing.T) {
	evaluate(t, newController(t, ""), "(save-surface-plot a.png fan air damp)")
	file, err := os.Open("a.png")
	require.NoError(t, err)
	defer file.Close()
	drawn, err := png.Decode(file)
	require.NoError(t, err)
	around := func(air, damp float64) (colors []color.RGBA) {
		at := image.Pt(int((marginLeft+plotWidth*air/40)*pixelsPerPoint), drawn.Bounds().Dy()-int((marginBottom+surfaceHeight*damp/100)*pixelsPerPoint))
		for x := range 12 {
			colors = append(colors, color.RGBAModel.Convert(drawn.At(at.X+x, at.Y)).(color.RGBA))
		}
		return colors
	}
	assert.Contains(t, around(4, 15), heat(0))
	assert.Contains(t, around(36, 15), heat(1))
	assert.Contains(t, around(4, 85), gapColor())
	assert.NotContains(t, around(36, 85), gapColor())
}

func TestSurfacesNameTheirAxesAndWhatIsHeld(t *testing.T) {
	env := newController(t, "")
	texts := func(arguments string) []string {
		evaluate(t, env, "(save-surface-plot a.svg fan "+arguments+")")
		svg, err := os.ReadFile("a.svg")
		require.NoError(t, err)
		assert.NotRegexp(t, `[ ,"ML](NaN|[-+]Inf)|image/jpg`, string(svg))
		return textsOf(t, svg)
	}
	assert.Subset(t, texts("air damp"), []string{"air (C)", "damp", "fan (rpm)", "400", gapLabel})
	assert.Subset(t, texts("air damp 70.5"), []string{"air (C)", "fan (rpm)", "damp = 70.5", gapLabel})
	assert.NotContains(t, texts("air damp low"), gapLabel)
	assert.Contains(t, texts("damp air 35"), "800", "a level curve")
	assert.Contains(t, texts("heat speed air 0 damp 90"), gapLabel, "nothing but a gap")
}

func TestSurfaceLeavesTheSessionAsItWas(t *testing.T) {
	var printed strings.Builder
	env := newController(t, "", clp.WithOutput(&printed))
	evaluate(t, env, "(fuzzify air 35) (facts) (agenda)")
	before := printed.String()
	printed.Reset()
	evaluate(t, env, "(save-surface-plot a.svg fan air damp 10) (facts) (agenda)")
	assert.Equal(t, before, printed.String())
}

func TestSurfaceFollowsSettingsGlobalsAndSlots(t *testing.T) {
	env := newController(t, `
		(defglobal ?*gain* = 1)
		(deftemplate room (slot now (type FUZZY-VALUE air)) (slot size))
		(deffacts readings (air cool) (damp low))
		(defrule power (room (now warm) (size ?size)) => (save-fuzzy-plot "no.svg" air) (assert (power (* ?size ?*gain*))))`)
	evaluate(t, env, "(set-reset-globals FALSE) (bind ?*gain* 3) (set-alpha-value 0.5)")
	curve := results(t, env, "power", clp.Symbol("room.now"), clp.Symbol("room.size"), clp.Int(7))
	assert.True(t, math.IsNaN(curve[curveSteps*19/40]), "warm is below alpha")
	assert.InDelta(t, 21, curve[curveSteps*21/40], 0)
	assert.NoFileExists(t, "no.svg")
}

func TestSurfaceAgreesWithInferUnderEachSetting(t *testing.T) {
	for _, setting := range []string{
		"(disable-rule-cf-calculation)", "(set-auto-float-dividend FALSE)", "(set-fuzzy-inference-type max-prod)",
	} {
		env := newController(t, `
			(defrule guess (declare (CF 0.4)) (air ?) => (assert (hint)))
			(defrule follow (declare (CF 0.4)) (hint) => (assert (fan (triangle 300 400 500))))
			(defrule share (air ?) => (if (> (/ 3 2) 1) then (assert (fan (triangle 200 250 300)))))`)
		evaluate(t, env, "(set-threshold 0.2)")
		usual := results(t, env, "fan", clp.Symbol("air"), clp.Symbol("damp"), clp.Int(0))[curveSteps*6/10]
		evaluate(t, env, setting)
		drawn := results(t, env, "fan", clp.Symbol("air"), clp.Symbol("damp"), clp.Int(0))[curveSteps*6/10]
		answers, err := env.Infer(t.Context(), clp.Input("air", 24), clp.Input("damp", 0))
		require.NoError(t, err)
		assert.InDelta(t, answers[0].Crisp, drawn, 1e-9, setting)
		assert.Greater(t, math.Abs(drawn-usual), 0.1, setting)
	}
}

func TestSurfaceExplainsMistakes(t *testing.T) {
	env := newController(t, `
		(defrule quit (air warm) (mode quit) => (exit))
		(defrule fail (air warm) (mode fail) => (div 1 0))`)
	for arguments, message := range map[string]string{
		"fan air":                       "the rules test damp and mode",
		"fan air 5":                     "expected the name of an input, found 5",
		"fan aire":                      "the program has no input aire",
		"fan air air":                   "air is named twice",
		"fan mode":                      "mode is not fuzzy",
		"air fan":                       "there is no answer for air",
		"fan air damp 500 mode on":      "outside the universe",
		"fan air damp 5 mode quit":      "the rules call exit for air = 10.0476",
		"fan air damp 5 mode fail":      ", for air = 10.0476",
		"door air damp 5 mode on":       "holds neither a fuzzy value nor just one number",
		"fan air damp 5 car.colour red": "the program has no input car.colour",
	} {
		_, err := env.Eval(t.Context(), "(save-surface-plot a.svg "+arguments+")")
		require.ErrorContains(t, err, message, arguments)
	}
	assert.NoFileExists(t, "a.svg")
}

func TestSurfaceCanBeInterrupted(t *testing.T) {
	env := newController(t, "(defrule spin (air warm) => (while TRUE do))")
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := env.Eval(ctx, "(save-surface-plot a.svg fan air damp)")
	require.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestContoursCrossCellsButNotGaps(t *testing.T) {
	g := grid{{0, 1, 2}, {0, 1, 2}, {math.NaN(), 1, 2}}
	assert.Equal(t, [][2]vg.Point{{{X: 0.25}, {X: 0.25, Y: 0.5}}}, g.contour(0.5, 0))
	assert.Len(t, g.contour(1.5, 0), 2)
	assert.InDelta(t, 1.5, g.at(0.75, 0.9), 1e-12)
	assert.True(t, math.IsNaN(g.at(0.1, 0.9)))
}

func TestADefaultDoesNotHideAGap(t *testing.T) {
	env := newController(t, `
		(deftemplate vent 0 1 (declare (default 0)) ((open (linear 10 air))))
		(defrule airing (air warm) => (assert (vent open)))`)
	curve := results(t, env, "vent", clp.Symbol("air"), clp.Symbol("damp"), clp.Int(0))
	assert.True(t, math.IsNaN(curve[0]))
	assert.InDelta(t, 400, curve[curveSteps], 1e-9)
}
