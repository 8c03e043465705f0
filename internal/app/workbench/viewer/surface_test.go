package viewer_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"fuzzyclips/internal/app/workbench/viewer"
)

func sample(t *testing.T, v *viewer.Viewer, request viewer.SurfaceRequest) viewer.Surface {
	t.Helper()
	surface, err := v.Surface(t.Context(), request)
	require.NoError(t, err)
	return surface
}

func TestASurfaceHasTheNumbersAndGapsOfTheViews(t *testing.T) {
	for _, program := range []string{mamdani, sugeno} {
		v := open(t, program, viewer.Automatic)
		surface := sample(t, v, viewer.SurfaceRequest{Output: "fan", X: "heat", Y: "damp"})
		steps := len(surface.Rows) - 1
		assert.Nil(t, surface.Rows[0][0])
		for y := 0; y <= steps; y += steps / 2 {
			for x := 0; x <= steps; x += steps / 2 {
				want := look(t, v, fmt.Sprintf("heat=%d, damp=%d", 40*x/steps, 100*y/steps)).Results[0].Number
				assert.Equal(t, want, surface.Rows[y][x])
			}
		}
	}
}

func TestACurveHoldsTheOtherInputs(t *testing.T) {
	v := open(t, mamdani, viewer.Automatic)
	for damp, concluded := range map[string]bool{"damp=10": false, "damp=90": true} {
		rows := sample(t, v, viewer.SurfaceRequest{Settings: settings(damp), Output: "fan", X: "heat"}).Rows
		require.Len(t, rows, 1)
		assert.Equal(t, concluded, rows[0][len(rows[0])-1] != nil)
	}
}

func TestACrispOutputShowsItsNumberOrItsCertainty(t *testing.T) {
	v := open(t, inputs+"(defrule r (declare (CF 0.5)) (heat hot) => (assert (alarm on) (bells 3)))", viewer.Automatic)
	for output, want := range map[string]float64{"alarm": 0.5, "bells": 3} {
		surface := sample(t, v, viewer.SurfaceRequest{Output: output, X: "heat"})
		assert.InDelta(t, want, *surface.Rows[0][len(surface.Rows[0])-1], 1e-12)
		assert.Equal(t, output == "alarm", surface.OfCertainty)
	}
}

func TestNumbersAndCertaintiesNeverShareASurface(t *testing.T) {
	v := open(t, inputs+`
		(defrule some (heat cold) => (assert (bells 30)))
		(defrule many (heat hot) => (assert (bells many)))`, viewer.Automatic)
	surface := sample(t, v, viewer.SurfaceRequest{Output: "bells", X: "heat"})
	assert.True(t, surface.OfCertainty)
	assert.InDelta(t, 1, *surface.Rows[0][0], 0)
	assert.InDelta(t, 30, *look(t, v, "heat=0").Findings[0].Number, 0)
	assert.Nil(t, look(t, v, "heat=40").Findings[0].Number)
}

func TestASurfaceSaysWhyItCannotBeDrawn(t *testing.T) {
	v := open(t, mamdani+"(defrule bad (heat cold) => (div 1 0))", viewer.Whole)
	for want, request := range map[string]viewer.SurfaceRequest{
		"there is no output fun": {Output: "fun", X: "heat"},
		"there is no input fan":  {Output: "fan", X: "fan"},
		"at heat 0: ":            {Output: "fan", X: "heat"},
	} {
		assert.Contains(t, sample(t, v, request).Fault, want)
	}
}
