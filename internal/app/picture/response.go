package picture

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// A responseCurve shows an output over one input.
type responseCurve struct {
	frame
	heading heading
	// results are evenly spaced, and NaN where no rule fires.
	results []float64
}

func newResponseCurve(f frame, h heading, results []float64) *responseCurve {
	f.y.Universe = withRoom(f.y.Universe)
	return &responseCurve{f, h, results}
}

func (c *responseCurve) size(pen pen) (width, height vg.Length) {
	return c.margin(pen) + plotWidth + 2*marginRight, marginBottom + c.y.length + c.heading.height(pen)
}

func (c *responseCurve) draw(pen pen) {
	pen.Translate(vg.Point{X: c.margin(pen), Y: marginBottom})
	c.drawGrid(pen, 0)
	step := plotWidth / vg.Length(len(c.results)-1)
	for start, end := 0, 0; start < len(c.results); start = end {
		var run []vg.Point
		isGap := math.IsNaN(c.results[start])
		for ; end < len(c.results) && math.IsNaN(c.results[end]) == isGap; end++ {
			run = append(run, vg.Point{X: step * vg.Length(end), Y: c.y.at(c.results[end])})
		}
		first, last := run[0], run[len(run)-1]
		if isGap {
			drawGap(pen, vg.Rectangle{Min: vg.Point{X: first.X - step}, Max: vg.Point{X: last.X + step, Y: c.y.length}})
			continue
		}
		pen.line(stroke{color: inks[0], width: 1.8}, visible(run)...)
	}
	c.drawAxes(pen, 0)
	c.heading.draw(pen, c.y.length)
}
