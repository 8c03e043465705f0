package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"fuzzyclips/fuzzy"
)

// The layout of a panel, in points. The origin is where the axes meet.
const (
	plotWidth    = 420
	leastHeight  = 190
	headroom     = 8
	marginLeft   = 52
	marginBottom = 44
	marginTop    = 14

	legendLeft  = plotWidth + 26
	legendRow   = 16
	swatchWidth = 22
	labelLeft   = legendLeft + swatchWidth + 7
	marginRight = 12
)

// inks holds the colours of Okabe and Ito, which the colour-blind can tell apart.
var inks = [...]color.NRGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
	{0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x44, 0x44, 0x44, 0xff},
}

// A panel shows curves over the universe of one variable, beside their legend.
type panel struct {
	variable *fuzzy.Variable
	curves   []curve
}

// A mark is a row of the legend, with what it stands for in the plot.
type mark struct {
	label  string
	stroke stroke
	// shade, if not nil, fills the area under the points.
	shade  color.Color
	points []fuzzy.Point
}

// marks gives each curve a mark, and each value one more for the number that it stands for.
func (p *panel) marks() []mark {
	dashes := [][]vg.Length{nil, {7, 3}, {2, 2}, {7, 3, 2, 3}}
	// Terms go first, so that no value is hidden behind one.
	terms := slices.DeleteFunc(slices.Clone(p.curves), func(c curve) bool { return c.isValue })
	values := slices.DeleteFunc(slices.Clone(p.curves), func(c curve) bool { return !c.isValue })
	var marks []mark
	u := p.extent()
	for i, c := range slices.Concat(terms, values) {
		ink := inks[i%len(inks)]
		m := mark{label: caption(c.label), stroke: stroke{ink, 1.4, dashes[i/len(inks)%len(dashes)]},
			points: p.outline(c.Set)}
		if !c.isValue {
			marks = append(marks, m)
			continue
		}
		m.stroke.width = 2.2
		m.shade = color.NRGBA{ink.R, ink.G, ink.B, 0x40}
		marks = append(marks, m)
		if x, ok := p.result(c.Set); ok {
			marks = append(marks, mark{
				label:  p.variable.Defuzzifier().String() + " " + number(x, u.To/1000-u.From/1000),
				stroke: stroke{ink, 1.2, []vg.Length{4, 2.5}}, points: []fuzzy.Point{{X: x}, {X: x, Y: 1}},
			})
		}
	}
	return marks
}

// result returns the number that a set stands for, unless it is a mere reading.
func (p *panel) result(set fuzzy.Set) (x float64, ok bool) {
	v := p.variable
	x, ok = v.Centroid(set)
	if v.Method == nil {
		return x, ok
	}
	if v.Defuzzifier() == fuzzy.WeightedSum {
		return 0, false // Its listed spikes may have been scaled down.
	}
	hasSpikes := v.Method.Sugeno && set.Height() > 0
	return v.Defuzzify(set), ok || hasSpikes
}

// extent is the universe, widened to the inputs and Sugeno results that lie outside it.
func (p *panel) extent() fuzzy.Universe {
	u := p.variable.Universe
	for _, c := range p.curves {
		u = u.Around(c.Set)
	}
	return u
}

// outline carries the level ends of a set to the limits of the universe, or as far as it reaches.
func (p *panel) outline(set fuzzy.Set) []fuzzy.Point {
	first, last := set[0], set[len(set)-1]
	first.X = min(first.X, p.variable.From)
	last.X = max(last.X, p.variable.To)
	return slices.Concat([]fuzzy.Point{first}, set, []fuzzy.Point{last})
}

func (p *panel) plotHeight() vg.Length {
	return vg.Length(max(leastHeight, legendRow*(len(p.marks())-1)))
}

func (p *panel) height() vg.Length { return marginBottom + p.plotHeight() + headroom + marginTop }

func (p *panel) width(pen pen) vg.Length {
	var widest vg.Length
	for _, m := range p.marks() {
		widest = max(widest, pen.textWidth(m.label))
	}
	return vg.Length(math.Ceil(float64(marginLeft + labelLeft + widest + marginRight)))
}

func (p *panel) draw(pen pen) {
	height := p.plotHeight()
	f := frame{axis{p.extent(), titleOf(p.variable.Name, p.variable), plotWidth},
		axis{fuzzy.Universe{To: 1}, "membership", height}}
	f.drawGrid(pen, headroom)
	f.drawAxes(pen, headroom)
	for row, m := range p.marks() {
		var points []vg.Point
		for _, point := range m.points {
			points = append(points, f.at(point.X, point.Y))
		}
		y := height - legendRow*vg.Length(row)
		left, right := vg.Point{X: legendLeft, Y: y}, vg.Point{X: legendLeft + swatchWidth, Y: y}
		if m.shade != nil {
			pen.fill(m.shade, append([]vg.Point{{X: points[len(points)-1].X}, {X: points[0].X}}, points...)...)
			half := vg.Point{Y: 4}
			pen.fill(m.shade, left.Sub(half), left.Add(half), right.Add(half), right.Sub(half))
			left, right = left.Add(half), right.Add(half)
		}
		for _, run := range offTheAxis(points) {
			pen.line(m.stroke, run...)
		}
		pen.line(m.stroke, left, right)
		pen.text(vg.Point{X: labelLeft, Y: y}, flushLeft, m.label)
	}
}

// offTheAxis splits a line into the runs that do not lie along the x axis,
// where the curves would only cover each other.
func offTheAxis(points []vg.Point) (runs [][]vg.Point) {
	points = slices.Compact(slices.Clone(points))
	start := 0
	for end := 1; end <= len(points); end++ {
		if end < len(points) && (points[end-1].Y > 0 || points[end].Y > 0) {
			continue
		}
		if end-start > 1 {
			runs = append(runs, points[start:end])
		}
		start = end
	}
	return runs
}
