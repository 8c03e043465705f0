package precise_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/internal/builtin/maths/precise"
)

// exactly prints a float so that no two differ unseen, and NaN equals itself.
func exactly(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// The wanted results were worked out with 120 decimal digits.
func TestResultsAreTheNearestFloats(t *testing.T) {
	for i, test := range []struct {
		f       func(float64) float64
		x, want float64
	}{
		{precise.Exp, 0.37, 1.4477346146633245},
		{precise.Exp, -41.5, 9.479359653504757e-19},
		{precise.Exp, 709.7, 1.6549840276802644e+308},
		{precise.Exp, -744.0, 1e-323},
		{precise.Log, 0.73, -0.31471074483970024},
		{precise.Log, 1.0000001, 9.999999505838704e-08},
		{precise.Log, 5e-320, -735.2178029785398},
		{precise.Log, 8e+300, 692.8549694398936},
		{precise.Log10, 1000, 3.0},
		{precise.Log10, 1000000000000000.0, 15.0},
		{precise.Log10, 0.002, -2.6989700043360187},
		{precise.Sin, 0.6, 0.5646424733950354},
		{precise.Sin, 3.141592653589793, 1.2246467991473532e-16},
		{precise.Sin, -4.4, 0.951602073889516},
		{precise.Sin, 1000000000.0, 0.5458434494486996},
		{precise.Cos, 0.6, 0.8253356149096783},
		{precise.Cos, 1.5707963267948966, 6.123233995736766e-17},
		{precise.Cos, -2.9, -0.9709581651495905},
		{precise.Cos, 52174, 5.507508792203807e-06},
		{precise.Atan, 0.31, 0.3006056700423954},
		{precise.Atan, -77, -1.5578100438747242},
		{precise.Asin, 0.4, 0.41151684606748806},
		{precise.Asin, -0.999999, -1.5693821131146521},
		{precise.Acos, 0.9999999, 0.00044721359910904126},
		{precise.Acos, -0.35, 1.9283674304404068},
	} {
		assert.Equal(t, exactly(test.want), exactly(test.f(test.x)), "row %d", i)
	}
	for _, test := range []struct{ x, y, want float64 }{
		{1.07, 30, 7.612255042662042},
		{1.0001, 50000, 148.37606292299293},
		{-3.3, -71, -1.5328874502709902e-37},
		{17, 0.35, 2.6956103951425194},
		{10, 308, 1e+308},
		{10, -320, 1e-320},
	} {
		assert.Equal(t, exactly(test.want), exactly(precise.Pow(test.x, test.y)))
	}
}

var (
	unary = map[string][2]func(float64) float64{
		"exp": {precise.Exp, math.Exp}, "log": {precise.Log, math.Log}, "log10": {precise.Log10, math.Log10},
		"sin": {precise.Sin, math.Sin}, "cos": {precise.Cos, math.Cos},
		"asin": {precise.Asin, math.Asin}, "acos": {precise.Acos, math.Acos}, "atan": {precise.Atan, math.Atan},
		"sinh": {precise.Sinh, math.Sinh}, "cosh": {precise.Cosh, math.Cosh}, "tanh": {precise.Tanh, math.Tanh},
	}
	binary = map[string][2]func(x, y float64) float64{"pow": {precise.Pow, math.Pow}, "atan2": {precise.Atan2, math.Atan2}}
)

func TestResultsAreCloseToThoseOfPackageMath(t *testing.T) {
	inputs := []float64{0, math.Copysign(0, -1), 1, -1, 2, -3, 0.5, 800, 1e-300, 1e300, -1e300, math.Inf(1), math.Inf(-1), math.NaN()}
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		inputs = append(inputs, random.NormFloat64(), 30*random.NormFloat64())
	}
	agree := func(want, got float64) bool {
		return exactly(want) == exactly(got) || want != 0 && math.Abs(got/want-1) < 1e-12
	}
	for _, x := range inputs {
		for name, f := range unary {
			assert.True(t, agree(f[1](x), f[0](x)), "%s %v gives %v", name, x, f[0](x))
		}
		for _, y := range inputs {
			for name, f := range binary {
				assert.True(t, agree(f[1](x, y), f[0](x, y)), "%s %v %v gives %v", name, x, y, f[0](x, y))
			}
		}
	}
}
