package picture

import (
	"context"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/surface"
)

// The steps across an input. These have many divisors, so that round values are among the samples.
const (
	curveSteps = 840
	mapSteps   = 120
)

// The layout of a surface, in points.
const (
	surfaceHeight = 300
	noteRow       = 18
	gapLabel      = "no rule fires"
)

// gapColor marks where no rule fires. It is far from every colour of a heat map.
func gapColor() color.RGBA { return color.RGBA{0xd5, 0x5e, 0x00, 0xff} }

func surfaceOf(ctx context.Context, env *clp.Environment, output string, args []clp.Value) (drawing, error) {
	p, err := newProbe(ctx, env, output, args)
	if err != nil {
		return nil, err
	}
	defer p.close()
	steps := mapSteps
	if len(p.axes) == 1 {
		steps = curveSteps
	}
	var ranges []fuzzy.Universe
	for _, a := range p.axes {
		ranges = append(ranges, a.Universe)
	}
	rows, err := surface.Sample(ranges, steps, func(point []float64) (float64, error) { return p.read(ctx, point) })
	if err != nil {
		return nil, err
	}

	all := slices.Concat(rows...)
	// This axis spans the results, since a Sugeno output need not keep to its universe.
	outputAxis := axis{surface.Span(all), p.outputTitle, surfaceHeight}
	if len(p.axes) == 1 {
		return newResponseCurve(frame{p.axes[0], outputAxis}, p.heading(all), all), nil
	}
	return &heatMap{frame{p.axes[0], p.axes[1]}, p.heading(all), outputAxis, rows}, nil
}

// A heading stands above a surface. It gives the inputs that are held, and the key to any gaps.
type heading struct {
	notes   []string
	hasGaps bool
}

func (p *probe) heading(results []float64) heading {
	return heading{equations(p.inputs[len(p.axes):]), slices.ContainsFunc(results, math.IsNaN)}
}

// lines fills the width of the plot with the notes.
func (h heading) lines(pen pen) (lines []string) {
	for _, note := range h.notes {
		if last := len(lines) - 1; last >= 0 && pen.textWidth(lines[last]+note) < plotWidth-110 {
			lines[last] += ",  " + note
		} else {
			lines = append(lines, note)
		}
	}
	return lines
}

func (h heading) height(pen pen) vg.Length {
	rows := len(h.lines(pen))
	if h.hasGaps {
		rows = max(rows, 1)
	}
	return marginTop + noteRow*vg.Length(rows)
}

func (h heading) draw(pen pen, bottom vg.Length) {
	y := bottom + noteRow*0.75
	if h.hasGaps {
		left := plotWidth - pen.textWidth(gapLabel) - swatchWidth - 7
		drawGap(pen, vg.Rectangle{Min: vg.Point{X: left, Y: y - 5}, Max: vg.Point{X: left + swatchWidth, Y: y + 5}})
		pen.text(vg.Point{X: plotWidth, Y: y}, flushRight, gapLabel)
	}
	for _, line := range slices.Backward(h.lines(pen)) {
		pen.text(vg.Point{Y: y}, flushLeft, line)
		y += noteRow
	}
}

// hatching returns the colour of a pixel where no rule fires.
func hatching(x, y int) color.RGBA {
	if (x+y)%12 < 4 {
		return gapColor()
	}
	return color.RGBA{0xff, 0xf3, 0xe8, 0xff}
}

func drawGap(pen pen, r vg.Rectangle) {
	pen.paint(r, hatching)
	pen.line(stroke{color: gapColor(), width: 0.8}, r.Min, vg.Point{X: r.Max.X, Y: r.Min.Y}, r.Max,
		vg.Point{X: r.Min.X, Y: r.Max.Y}, r.Min)
}
