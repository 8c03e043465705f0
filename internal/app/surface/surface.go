// Package surface samples what a program concludes over the ranges of one input
// or two. It serves both save-surface-plot and the workbench's rule viewer.
package surface

import (
	"context"
	"io"
	"math"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/heap"
)

// Copy returns the program of env in an environment that prints nothing, and may
// use neither files nor system, so that running it has no effect outside.
func Copy(ctx context.Context, env *clp.Environment, options ...clp.Option) (*clp.Environment, error) {
	limits := clp.WithLimits(clp.Limits{Memory: heap.Bound()})
	other := clp.New(append(options, limits, clp.WithDialect(env.Dialect()), clp.WithErrorOutput(io.Discard))...)
	return other, env.CopyTo(ctx, other)
}

// A Reader returns the output for a value of each input, or NaN if nothing is concluded.
type Reader func(point []float64) (float64, error)

// Sample reads the output at evenly spaced values, both ends included. It returns a
// row across the first input for each value of the second, or one row if there is no
// second. An output that is not finite becomes NaN, as a gap is.
func Sample(inputs []fuzzy.Universe, steps int, read Reader) ([][]float64, error) {
	rows := make([][]float64, 1+steps*(len(inputs)-1))
	point := make([]float64, len(inputs))
	for y := range rows {
		if len(inputs) > 1 {
			point[1] = along(inputs[1], y, steps)
		}
		rows[y] = make([]float64, steps+1)
		for x := range rows[y] {
			point[0] = along(inputs[0], x, steps)
			z, err := read(point)
			if err != nil {
				return nil, err
			}
			if math.IsInf(z, 0) {
				z = math.NaN()
			}
			rows[y][x] = z
		}
	}
	return rows, nil
}

// along weighs the two ends, since the width of a universe can overflow.
func along(u fuzzy.Universe, step, steps int) float64 {
	share := float64(step) / float64(steps)
	return min(max(u.From*(1-share)+u.To*share, u.From), u.To)
}

// Span returns a range that holds all the values other than NaN, and is not empty.
func Span(values []float64) fuzzy.Universe {
	u := fuzzy.Universe{From: math.Inf(1), To: math.Inf(-1)}
	for _, z := range values {
		if !math.IsNaN(z) {
			u = fuzzy.Universe{From: min(u.From, z), To: max(u.To, z)}
		}
	}
	if u.From > u.To {
		return fuzzy.Universe{To: 1}
	}
	// Rounding errors in a level surface are not worth a contour.
	size := max(math.Abs(u.From), math.Abs(u.To))
	if u.To-u.From <= 1e-9*size || size < 1e-12 {
		margin := max(size/10, 1)
		return fuzzy.Universe{From: u.From - margin, To: u.To + margin}
	}
	return u
}

// NumberIn returns the number in a fact that holds nothing else, as that of a rule
// which defuzzifies for itself.
func NumberIn(fact clp.Fact) (x float64, ok bool) {
	values := fact.Values()
	if len(values) != 1 || !values[0].IsNumber() {
		return 0, false
	}
	return values[0].Float(), true
}
