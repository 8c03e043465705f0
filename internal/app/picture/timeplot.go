package picture

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/surface"
	"fuzzyclips/internal/diag"
)

// The layout of a time plot, in points.
const (
	stripHeight     = 140
	loneStripHeight = 240
	// stripGap has room for the numbers under a strip.
	stripGap = 30
)

// A timePlot is a column of strips that share their times.
type timePlot struct {
	times  []float64
	strips []strip
}

// A strip is one pair of axes with its series.
type strip struct {
	frame
	series []series
}

func newTimePlot(clock series, all []series) (*timePlot, error) {
	p := &timePlot{times: clock.values}
	for _, s := range all {
		if !s.joined || len(p.strips) == 0 {
			p.strips = append(p.strips, strip{})
		}
		last := &p.strips[len(p.strips)-1]
		last.series = append(last.series, s)
		if len(p.strips) > mostPanels || len(last.series) > len(inks) {
			return nil, diag.New(errorID, "a picture has room for %d pairs of axes with %d curves each",
				mostPanels, len(inks)).WithHint("save several")
		}
	}
	height := vg.Length(stripHeight)
	if len(p.strips) == 1 {
		height = loneStripHeight
	}
	for i := range p.strips {
		s := &p.strips[i]
		var values []float64
		for _, one := range s.series {
			values = append(values, one.values...)
		}
		s.x = axis{Universe: surface.Span(p.times), length: plotWidth}
		s.y = axis{withRoom(surface.Span(values)), s.series[0].title, height}
	}
	p.strips[len(p.strips)-1].x.title = clock.title
	return p, nil
}

// withRoom widens a range a little, which keeps a curve off the axis.
func withRoom(u fuzzy.Universe) fuzzy.Universe {
	room := u.To/25 - u.From/25
	return fuzzy.Universe{From: max(u.From-room, -math.MaxFloat64), To: min(u.To+room, math.MaxFloat64)}
}

// margin returns the room that the widest of the upright axes needs.
func (p *timePlot) margin(pen pen) (widest vg.Length) {
	for _, s := range p.strips {
		widest = max(widest, s.margin(pen))
	}
	return widest
}

func (p *timePlot) size(pen pen) (width, height vg.Length) {
	width = plotWidth + marginRight
	height = marginBottom - stripGap + marginTop
	for _, s := range p.strips {
		height += s.y.length + stripGap
		for _, one := range s.legend() {
			width = max(width, labelLeft+pen.textWidth(one.label()))
		}
	}
	return vg.Length(math.Ceil(float64(p.margin(pen) + width + marginRight))), height
}

func (p *timePlot) draw(pen pen) {
	pen.Translate(vg.Point{X: p.margin(pen), Y: marginBottom})
	for _, s := range slices.Backward(p.strips) {
		s.draw(pen, p.times, p.margin(pen))
		pen.Translate(vg.Point{Y: s.y.length + stripGap})
	}
}

// legend returns the series to name beside the strip. The axis names a lone one.
func (s strip) legend() []series {
	if len(s.series) == 1 {
		return nil
	}
	return s.series
}

func (s strip) draw(pen pen, times []float64, margin vg.Length) {
	s.drawGrid(pen, 0)
	s.drawAxesWithin(pen, margin, 0)
	for i, one := range s.series {
		for _, run := range s.runsOf(one, times) {
			pen.line(one.stroke(i), run...)
		}
	}
	for i, one := range s.legend() {
		y := s.y.length - legendRow*(vg.Length(i)+0.5)
		pen.line(one.stroke(i), vg.Point{X: legendLeft, Y: y}, vg.Point{X: legendLeft + swatchWidth, Y: y})
		pen.text(vg.Point{X: labelLeft, Y: y}, flushLeft, one.label())
	}
}

func (s series) label() string {
	if s.isLevel && !math.IsNaN(s.values[0]) {
		return fmt.Sprintf("%s %.6g", caption(s.name), s.values[0])
	}
	return caption(s.name)
}

func (s series) stroke(place int) stroke {
	if s.isLevel {
		return stroke{inks[place], 1.2, []vg.Length{5, 3}}
	}
	return stroke{color: inks[place], width: 1.6}
}

// runsOf returns the unbroken stretches of a series.
func (s strip) runsOf(one series, times []float64) (runs [][]vg.Point) {
	if one.isLevel {
		times = []float64{s.x.From, s.x.To}
		one.values = slices.Repeat(one.values, len(times))
	}
	var run []vg.Point
	for i, y := range one.values {
		if !math.IsNaN(y) {
			run = append(run, s.at(times[i], y))
		}
		if len(run) > 0 && (math.IsNaN(y) || i == len(one.values)-1) {
			runs = append(runs, visible(thinned(run)))
			run = nil
		}
	}
	return runs
}

// thinned keeps the lowest and the highest point in each column of pixels. The
// line looks the same, and the picture of a long simulation stays small.
func thinned(run []vg.Point) (kept []vg.Point) {
	for start, end := 0, 0; start < len(run); start = end {
		lowest, highest := start, start
		for ; end < len(run) && (run[end].X-run[start].X)*pixelsPerPoint < 1; end++ {
			if run[end].Y < run[lowest].Y {
				lowest = end
			}
			if run[end].Y > run[highest].Y {
				highest = end
			}
		}
		for _, i := range slices.Compact([]int{start, min(lowest, highest), max(lowest, highest), end - 1}) {
			kept = append(kept, run[i])
		}
	}
	return kept
}

// visible makes a short dash of a lone point, through which no line can be drawn.
func visible(run []vg.Point) []vg.Point {
	if len(run) > 1 {
		return run
	}
	half := vg.Point{X: 1}
	return []vg.Point{run[0].Sub(half), run[0].Add(half)}
}
