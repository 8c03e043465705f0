package textplot_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/builtin/fuzzyops/textplot"
)

// The layout as a whole is recorded in the sessions of package fuzzyops.

func plotOf(to float64, sets ...fuzzy.Set) *textplot.Plot {
	variable := &fuzzy.Variable{Name: "v", Universe: fuzzy.Universe{To: to}}
	plot := &textplot.Plot{Marks: []rune("*é"), Window: fuzzy.Interval{To: to}}
	for _, set := range sets {
		plot.Values = append(plot.Values, variable.Value(set))
	}
	return plot
}

// rows returns the cells of the picture, from the top.
func rows(plot *textplot.Plot) []string {
	lines := strings.Split(plot.String(), "\n")[4:25]
	for i := range lines {
		lines[i] = lines[i][len(" 1.00"):]
	}
	return lines
}

func TestEveryColumnIsDrawnWhateverTheRounding(t *testing.T) {
	for _, to := range []float64{1, 0.3, 7e-12, 1e15} {
		assert.Equal(t, strings.Repeat("*", 51), rows(plotOf(to, fuzzy.Set{{Y: 0.5}}))[10], "up to %g", to)
	}
}

func TestAPeakBetweenSamplesShows(t *testing.T) {
	assert.Equal(t, "   *", strings.TrimRight(rows(plotOf(50, fuzzy.Set{{X: 2.6}, {X: 2.7, Y: 1}, {X: 2.8}}))[0], " "))
}

func TestLaterCurvesCoverEarlierAndShareTheLastMark(t *testing.T) {
	cells := rows(plotOf(1, fuzzy.Set{{Y: 1}}, fuzzy.Set{{Y: 1}}, fuzzy.Set{{}}))
	assert.Equal(t, strings.Repeat("é", 51), cells[0])
	assert.Equal(t, cells[0], cells[20])
}

func TestPaint(t *testing.T) {
	plot := plotOf(1, fuzzy.Set{{Y: 1}}, fuzzy.Set{{}})
	plot.Paint = func(curve int, text string) string { return fmt.Sprint(curve, text) }
	assert.Contains(t, plot.String(), "Linguistic Value: ??? (0*),  ??? (1é)\n")
	assert.Equal(t, strings.Repeat("1é", 51), rows(plot)[20])
}
