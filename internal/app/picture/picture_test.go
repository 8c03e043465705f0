package picture

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
)

const program = `
(deftemplate heat 0 100 "<°C>" ((low (0 1) (60 0)) (high (40 0) (100 1))))
(deftemplate speed -1 1 ((still (-0.5 0) (0 1) (0.5 0))))
(deftemplate car (slot name) (slot pace (type FUZZY-VALUE speed)))
(deffacts start (heat (0 0) (30 1) (90 0)) (car (pace still)) (door open))`

// newEnvironment also moves to an empty folder.
func newEnvironment(t *testing.T, options ...clp.Option) *clp.Environment {
	t.Helper()
	t.Chdir(t.TempDir())
	env := clp.New(options...)
	for _, f := range Functions(env) {
		require.NoError(t, env.DefineFunction(f))
	}
	require.NoError(t, env.Build(t.Context(), program))
	require.NoError(t, env.Reset(t.Context()))
	return env
}

func picture(t *testing.T, env *clp.Environment, name, subjects string) []byte {
	t.Helper()
	_, err := env.Eval(t.Context(), "(save-fuzzy-plot "+name+" "+subjects+")")
	require.NoError(t, err)
	content, err := os.ReadFile(name)
	require.NoError(t, err)
	return content
}

func textsOf(t *testing.T, svg []byte) (texts []string) {
	t.Helper()
	for d := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		require.NoError(t, err)
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestSVGHasAxesUnitsLegendAndCentroid(t *testing.T) {
	env := newEnvironment(t, clp.AllowFiles())
	texts := textsOf(t, picture(t, env, "a.svg", "heat 1 (create-fuzzy-value heat very low) (nth$ 3 (get-fact-list))"))
	assert.Subset(t, texts, []string{
		"heat (<°C>)", "membership", "100", "0.2", "low", "high", "very low", "f-1", "centroid 40.0",
		"speed", "-0.4", "still", "centroid 0",
	})
}

func TestPNGShadesTheAreaOfAValue(t *testing.T) {
	image, err := png.Decode(bytes.NewReader(picture(t, newEnvironment(t, clp.AllowFiles()), "A.PNG", "1")))
	require.NoError(t, err)
	at := func(x, membership float64) color.RGBA {
		across, up := marginLeft+plotWidth*x/100, marginBottom+leastHeight*membership
		return color.RGBAModel.Convert(image.At(int(across*pixelsPerPoint), image.Bounds().Dy()-int(up*pixelsPerPoint))).(color.RGBA)
	}
	assert.Greater(t, at(33, 0.5).B, at(33, 0.5).R, "inside")
	assert.Equal(t, color.RGBA{0xff, 0xff, 0xff, 0xff}, at(85, 0.5), "outside")
}

func TestExtremeUniverses(t *testing.T) {
	env := newEnvironment(t, clp.AllowFiles())
	for _, universe := range []string{"-1e300 1e300", "1e-300 2e-300", "1000000000 1000000000.001"} {
		from, _, _ := strings.Cut(universe, " ")
		require.NoError(t, env.Build(t.Context(), "(deftemplate odd "+universe+" ((all ("+from+" 1))))"))
		assert.NotRegexp(t, "NaN|Inf", string(picture(t, env, "a.svg", "(create-fuzzy-value odd all)")), universe)
	}
}

func TestFailureKeepsTheEarlierFile(t *testing.T) {
	env := newEnvironment(t, clp.AllowFiles())
	earlier := picture(t, env, "a.svg", "heat")
	for arguments, message := range map[string]string{
		"a.jpg heat":                          "does not say what kind of picture",
		"none/a.svg heat":                     "cannot save none/a.svg",
		"a.svg haet":                          "there is no deftemplate haet",
		"a.svg car":                           "car is not a fuzzy template",
		"a.svg heat 3":                        "f-3, (door open), holds no fuzzy value",
		"a.svg 9":                             "there is no fact f-9",
		"a.svg" + strings.Repeat(" heat", 31): "has room for",
	} {
		_, err := env.Eval(t.Context(), "(save-fuzzy-plot "+arguments+")")
		require.ErrorContains(t, err, message)
	}
	now, err := os.ReadFile("a.svg")
	require.NoError(t, err)
	assert.Equal(t, earlier, now)
}

func TestHostCanForbidFiles(t *testing.T) {
	_, err := newEnvironment(t).Eval(t.Context(), "(save-fuzzy-plot a.svg heat)")
	require.ErrorContains(t, err, "FUZZYIO3")
	assert.NoFileExists(t, "a.svg")
}

func TestTicksAreRound(t *testing.T) {
	for u, want := range map[fuzzy.Universe]string{
		{From: -3, To: 17}:     "0 5 10 15",
		{From: -0.3, To: 0.3}:  "-0.2 0 0.2",
		{From: 0, To: 5e9}:     "0 1e+09 2e+09 3e+09 4e+09 5e+09",
		{From: 1999, To: 2001}: "1999.0 1999.5 2000.0 2000.5 2001.0",
	} {
		var labels []string
		for _, tick := range ticks(u, 5) {
			labels = append(labels, tick.label)
		}
		assert.Equal(t, want, strings.Join(labels, " "))
	}
}

func TestLinesLeaveTheAxisClear(t *testing.T) {
	points := []vg.Point{{}, {X: 1}, {X: 2, Y: 1}, {X: 3}, {X: 4}, {X: 5, Y: 1}}
	assert.Equal(t, [][]vg.Point{points[1:4], points[4:]}, offTheAxis(points))
}

func TestANameThatTheFontLacksGetsAWarning(t *testing.T) {
	var warnings []string
	env := newEnvironment(t, clp.AllowFiles(), clp.WithDiagnostics(func(d *clp.Error) { warnings = append(warnings, d.Error()) }))
	require.NoError(t, env.Build(t.Context(), "(deftemplate тепло 0 1 ((Sıfır (0 1)))) (deftemplate air 0 1 ((温 (0 1)) (cold (0 0))))"))
	picture(t, env, "a.png", "тепло")
	assert.Empty(t, warnings)
	assert.NotEmpty(t, picture(t, env, "b.png", "air"))
	assert.Equal(t, []string{"<eval>:1:1: [FUZZYPLOT3] warning: the font of b.png lacks letters of 温"}, warnings)
}

func TestAPanelReachesWhatLiesOutsideTheUniverse(t *testing.T) {
	env := newEnvironment(t, clp.AllowFiles())
	require.NoError(t, env.Build(t.Context(), "(deftemplate gain 0 1 ((low (constant 10)) (high (constant 40))))"))
	texts := textsOf(t, picture(t, env, "a.svg", "(progn (assert (gain low)) (assert (gain high)))"))
	assert.Subset(t, texts, []string{"40", "weighted-average 25.00"})
}
