package picture

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// A grid holds evenly spaced samples of the unit square, in rows from the
// bottom. It has as many rows as columns, and NaN where there is no value.
type grid [][]float64

// at interpolates between the samples that have a value, unless the nearest has none.
func (g grid) at(x, y float64) float64 {
	steps := float64(len(g) - 1)
	x, y = x*steps, y*steps
	if math.IsNaN(g[int(y+0.5)][int(x+0.5)]) {
		return math.NaN()
	}
	column, row := int(min(x, steps-1)), int(min(y, steps-1))
	var sum, weights float64
	for j := row; j <= row+1; j++ {
		for i := column; i <= column+1; i++ {
			if !math.IsNaN(g[j][i]) {
				weight := (1 - math.Abs(x-float64(i))) * (1 - math.Abs(y-float64(j)))
				sum += weight * g[j][i]
				weights += weight
			}
		}
	}
	return sum / weights
}

// contour returns the pieces of the line along which the grid is at a level. A
// sample within slack of that counts as above it, so that a plateau at the level
// has an outline, whatever its rounding errors.
func (g grid) contour(level, slack float64) (pieces [][2]vg.Point) {
	for row := range len(g) - 1 {
		for column := range len(g) - 1 {
			crossings := g.crossings(column, row, level-slack)
			for i := 0; i < len(crossings); i += 2 {
				pieces = append(pieces, [2]vg.Point(crossings[i:]))
			}
		}
	}
	return pieces
}

// crossings returns where the sides of a cell pass a level, in order around it.
func (g grid) crossings(column, row int, level float64) (points []vg.Point) {
	around := [...][2]int{{column, row}, {column + 1, row}, {column + 1, row + 1}, {column, row + 1}, {column, row}}
	for i, to := range around[1:] {
		from := around[i]
		a, b := g[from[1]][from[0]], g[to[1]][to[0]]
		if math.IsNaN(a) || math.IsNaN(b) {
			return nil
		}
		if (a < level) != (b < level) {
			along := func(k int) vg.Length {
				return vg.Length((float64(from[k]) + (level-a)/(b-a)*float64(to[k]-from[k])) / float64(len(g)-1))
			}
			points = append(points, vg.Point{X: along(0), Y: along(1)})
		}
	}
	return points
}
