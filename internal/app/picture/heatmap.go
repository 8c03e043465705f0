package picture

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// The place of a heat map's colour bar, in points.
const (
	barLeft  = plotWidth + 18
	barRight = barLeft + 14
)

// A heatMap shows an output over two inputs, in colour and by contours.
type heatMap struct {
	frame
	heading heading
	z       axis
	results grid
}

func (m *heatMap) barTitleAt(pen pen) vg.Length {
	return barRight + 2*tickLength + m.z.labelWidth(pen) + 14
}

func (m *heatMap) size(pen pen) (width, height vg.Length) {
	width = m.margin(pen) + vg.Length(math.Ceil(float64(m.barTitleAt(pen)))) + 16
	return width, marginBottom + m.y.length + m.heading.height(pen)
}

func (m *heatMap) draw(pen pen) {
	pen.Translate(vg.Point{X: m.margin(pen), Y: marginBottom})
	corner := vg.Point{X: m.x.length, Y: m.y.length}
	pen.paint(vg.Rectangle{Max: corner}, func(x, y int) color.RGBA {
		z := m.results.at((float64(x)+0.5)/float64(corner.X*pixelsPerPoint),
			(float64(y)+0.5)/float64(corner.Y*pixelsPerPoint))
		if math.IsNaN(z) {
			return hatching(x, y)
		}
		return heat(float64(m.z.at(z) / m.z.length))
	})
	m.drawContours(pen)
	m.drawAxes(pen, 0)
	m.drawBar(pen)
	m.heading.draw(pen, m.y.length)
}

// heat returns the colour for a share from 0 to 1. It grows steadily lighter,
// so that it reads in grey and to the colour-blind.
func heat(share float64) color.RGBA {
	stops := [...][3]float64{{48, 26, 96}, {52, 82, 146}, {34, 142, 146}, {100, 198, 104}, {248, 232, 72}}
	position := min(max(share, 0), 1) * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	mix := func(c int) uint8 { return uint8(stops[i][c] + (stops[i+1][c]-stops[i][c])*(position-float64(i)) + 0.5) }
	return color.RGBA{mix(0), mix(1), mix(2), 0xff}
}

// contourStroke shows against the colour of a level.
func (m *heatMap) contourStroke(level float64) stroke {
	if m.z.at(level) < m.z.length/2 {
		return stroke{color: color.NRGBA{0xff, 0xff, 0xff, 0xb0}, width: 0.7}
	}
	return stroke{color: color.NRGBA{0x10, 0x20, 0x30, 0xb0}, width: 0.7}
}

func (m *heatMap) drawContours(pen pen) {
	var places []vg.Point
	var labels []string
	for _, level := range m.z.ticksUp() {
		var path vg.Path
		var middles []vg.Point
		for _, ends := range m.results.contour(level.x, 1e-9*(m.z.To-m.z.From)) {
			from, to := m.scale(ends[0]), m.scale(ends[1])
			path.Move(from)
			path.Line(to)
			middles = append(middles, from.Add(to).Scale(0.5))
		}
		if path == nil {
			continue
		}
		pen.trace(m.contourStroke(level.x), path)
		if place, found := m.clearest(middles, places); found {
			places = append(places, place)
			labels = append(labels, level.label)
		}
	}
	pen = pen.sized(textSize - 2)
	for i, place := range places {
		half := vg.Point{X: pen.textWidth(labels[i])/2 + 2, Y: 5}
		pen.box(color.NRGBA{0xff, 0xff, 0xff, 0xd8}, place.Sub(half), place.Add(half))
		pen.text(place, centred, labels[i])
	}
}

func (m *heatMap) scale(p vg.Point) vg.Point {
	return vg.Point{X: p.X * m.x.length, Y: p.Y * m.y.length}
}

// clearest returns the candidate that is farthest from the edges and the places taken, if a label fits there.
func (m *heatMap) clearest(candidates, taken []vg.Point) (vg.Point, bool) {
	const least = 26
	room := func(p vg.Point) vg.Length {
		room := 1.5 * min(p.X, p.Y, m.x.length-p.X, m.y.length-p.Y)
		for _, other := range taken {
			room = min(room, vg.Length(math.Hypot(float64(p.X-other.X), float64(p.Y-other.Y))))
		}
		return room
	}
	best := slices.MaxFunc(candidates, func(a, b vg.Point) int { return cmp.Compare(room(a), room(b)) })
	return best, room(best) >= least
}

func (m *heatMap) drawBar(pen pen) {
	bar := vg.Rectangle{Min: vg.Point{X: barLeft}, Max: vg.Point{X: barRight, Y: m.z.length}}
	pen.paint(bar, func(_, y int) color.RGBA {
		return heat(float64(y) / float64(m.z.length*pixelsPerPoint))
	})
	for _, t := range m.z.ticksUp() {
		y := m.z.at(t.x)
		pen.line(m.contourStroke(t.x), vg.Point{X: barLeft, Y: y}, vg.Point{X: barRight, Y: y})
		pen.line(axisStroke(), vg.Point{X: barRight, Y: y}, vg.Point{X: barRight + tickLength, Y: y})
		pen.text(vg.Point{X: barRight + 2*tickLength, Y: y}, flushLeft, t.label)
	}
	m.z.drawTitleUp(pen, m.barTitleAt(pen))
}
