package picture

import (
	"context"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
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
	if len(p.axes) == 1 {
		row, err := p.sweep(ctx, curveSteps)
		return newResponseCurve(frame{p.axes[0], p.outputAxis(row)}, p.heading(row), row), err
	}
	rows := make([][]float64, mapSteps+1)
	for i := range rows {
		rows[i], err = p.sweep(ctx, mapSteps, sample(p.axes[1].Universe, i, mapSteps))
		if err != nil {
			return nil, err
		}
	}
	all := slices.Concat(rows...)
	return &heatMap{frame{p.axes[0], p.axes[1]}, p.heading(all), p.outputAxis(all), rows}, nil
}

// sample returns the end of step i across u.
func sample(u fuzzy.Universe, i, steps int) float64 {
	share := float64(i) / float64(steps)
	return min(max(u.From*(1-share)+u.To*share, u.From), u.To)
}

// sweep reads the output across the first input, for a value of the second if there is one.
func (p *probe) sweep(ctx context.Context, steps int, second ...float64) (row []float64, err error) {
	row, values := make([]float64, steps+1), append([]float64{0}, second...)
	for i := 0; err == nil && i <= steps; i++ {
		values[0] = sample(p.axes[0].Universe, i, steps)
		row[i], err = p.read(ctx, values)
		if math.IsInf(row[i], 0) {
			row[i] = math.NaN()
		}
	}
	return row, err
}

// outputAxis spans the results, since a Sugeno output need not keep to its universe.
func (p *probe) outputAxis(results []float64) axis {
	return axis{spanOf(results), p.outputTitle, surfaceHeight}
}

// spanOf returns a range that holds the numbers among results, and is not empty.
func spanOf(results []float64) fuzzy.Universe {
	u := fuzzy.Universe{From: math.Inf(1), To: math.Inf(-1)}
	for _, z := range results {
		if !math.IsNaN(z) {
			u = fuzzy.Universe{From: min(u.From, z), To: max(u.To, z)}
		}
	}
	// Rounding errors in a level surface are not worth a contour.
	switch size := max(math.Abs(u.From), math.Abs(u.To)); {
	case u.From > u.To:
		u = fuzzy.Universe{To: 1}
	case u.To-u.From <= 1e-9*size || size < 1e-12:
		u = fuzzy.Universe{From: u.From - max(size/10, 1), To: u.To + max(size/10, 1)}
	}
	return u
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
