package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"fuzzyclips/fuzzy"
)

const tickLength = 4

func axisStroke() stroke { return stroke{color: color.Gray{Y: 0x55}, width: 0.8} }

// An axis lays a range of numbers along a length.
type axis struct {
	fuzzy.Universe
	title  string
	length vg.Length
}

func titleOf(name string, v *fuzzy.Variable) string {
	if v.Units == "" {
		return caption(name)
	}
	return caption(name) + " (" + caption(v.Units) + ")"
}

// at halves its terms, since the width of a universe can overflow.
func (a axis) at(x float64) vg.Length {
	if a.To/2 <= a.From/2 {
		return a.length / 2
	}
	return a.length * vg.Length((x/2-a.From/2)/(a.To/2-a.From/2))
}

// ticksAcross returns as many as there is room to label side by side.
func (a axis) ticksAcross(pen pen) []tick {
	for most := 12; ; most /= 2 {
		all := ticks(a.Universe, most)
		crowded := func(t tick) bool { return (pen.textWidth(t.label)+8)*vg.Length(len(all)) > a.length }
		if most <= 3 || !slices.ContainsFunc(all, crowded) {
			return all
		}
	}
}

// ticksUp returns as many as look well one above the other.
func (a axis) ticksUp() []tick {
	const spacing = 26
	return ticks(a.Universe, min(int(a.length/spacing), 9))
}

// labelWidth returns that of the widest of the upright ticks.
func (a axis) labelWidth(pen pen) (widest vg.Length) {
	for _, t := range a.ticksUp() {
		widest = max(widest, pen.textWidth(t.label))
	}
	return widest
}

// drawTitleUp writes the title beside an upright axis, at x.
func (a axis) drawTitleUp(pen pen, x vg.Length) {
	pen.Push()
	defer pen.Pop()
	pen.Rotate(math.Pi / 2)
	pen.sized(textSize+1).text(vg.Point{X: a.length / 2, Y: -x}, centred, a.title)
}

// A frame is a pair of axes that meet at the origin.
type frame struct{ x, y axis }

func (f frame) at(x, y float64) vg.Point { return vg.Point{X: f.x.at(x), Y: f.y.at(y)} }

// margin returns the room that the upright axis needs on its left.
func (f frame) margin(pen pen) vg.Length {
	return vg.Length(math.Ceil(float64(max(marginLeft, f.y.labelWidth(pen)+38))))
}

func (f frame) drawGrid(pen pen, overhang vg.Length) {
	grid := stroke{color: color.Gray{Y: 0xe6}, width: 0.5}
	for _, t := range f.x.ticksAcross(pen) {
		pen.line(grid, vg.Point{X: f.x.at(t.x)}, vg.Point{X: f.x.at(t.x), Y: f.y.length + overhang})
	}
	for _, t := range f.y.ticksUp() {
		pen.line(grid, vg.Point{Y: f.y.at(t.x)}, vg.Point{X: f.x.length, Y: f.y.at(t.x)})
	}
}

func (f frame) drawAxes(pen pen, overhang vg.Length) { f.drawAxesWithin(pen, f.margin(pen), overhang) }

// drawAxesWithin is drawAxes for frames that share a margin, so that their titles line up.
func (f frame) drawAxesWithin(pen pen, margin, overhang vg.Length) {
	for _, t := range f.x.ticksAcross(pen) {
		x := f.x.at(t.x)
		pen.line(axisStroke(), vg.Point{X: x}, vg.Point{X: x, Y: -tickLength})
		pen.text(vg.Point{X: x, Y: -13}, centred, t.label)
	}
	for _, t := range f.y.ticksUp() {
		y := f.y.at(t.x)
		pen.line(axisStroke(), vg.Point{Y: y}, vg.Point{X: -tickLength, Y: y})
		pen.text(vg.Point{X: -2 * tickLength, Y: y}, flushRight, t.label)
	}
	pen.line(axisStroke(), vg.Point{Y: f.y.length + overhang}, vg.Point{}, vg.Point{X: f.x.length})
	pen.sized(textSize+1).text(vg.Point{X: f.x.length / 2, Y: -30}, centred, f.x.title)
	f.y.drawTitleUp(pen, 15-margin)
}
