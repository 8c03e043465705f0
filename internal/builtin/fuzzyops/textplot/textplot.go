// Package textplot draws fuzzy values in characters, in the layout of FuzzyCLIPS.
package textplot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
)

const (
	lastColumn = 50
	lastRow    = 20
)

// A Painter returns the marks of a curve, counted from 0, in the curve's colour.
type Painter func(curve int, text string) string

// A Plot is values of one variable, drawn over part of its universe.
type Plot struct {
	Values []fuzzy.Value
	// Marks holds the character of each curve. The last serves for any more.
	Marks  []rune
	Window fuzzy.Interval
	// Paint may be nil.
	Paint Painter
}

// A grid holds, for each cell, the number of the curve drawn there last, from 1.
type grid [lastRow + 1][lastColumn + 1]int

// String returns the picture.
func (p *Plot) String() string {
	var cells grid
	legend := make([]string, len(p.Values))
	for i, v := range p.Values {
		p.draw(v.Set, func(column, row int) { cells[row][column] = i + 1 })
		legend[i] = fmt.Sprintf("%s (%s)", v.Name, p.mark(i))
	}
	variable := p.Values[0].Variable
	var b strings.Builder
	fmt.Fprintf(&b, "\nFuzzy Value: %s\nLinguistic Value: %s\n\n", variable.Name, strings.Join(legend, ",  "))
	for row := lastRow; row >= 0; row-- {
		fmt.Fprintf(&b, "%5.2f", float64(row)/lastRow)
		for _, curve := range cells[row] {
			b.WriteString(p.mark(curve - 1))
		}
		b.WriteByte('\n')
	}
	b.WriteString("     |" + strings.Repeat("----|", lastColumn/5) + "\n ")
	for column := 0; column <= lastColumn; column += 10 {
		fmt.Fprintf(&b, "%7.2f   ", p.sample(column))
	}
	fmt.Fprintf(&b, "\n\nUniverse of Discourse:  From %6.2f  to  %6.2f\n\n", variable.From, variable.To)
	return b.String()
}

func (p *Plot) mark(curve int) string {
	if curve < 0 {
		return " "
	}
	mark := string(p.Marks[min(curve, len(p.Marks)-1)])
	if p.Paint == nil {
		return mark
	}
	return p.Paint(curve, mark)
}

func (p *Plot) step() float64 { return (p.Window.To - p.Window.From) / lastColumn }

func (p *Plot) sample(column int) float64 {
	if column == lastColumn {
		return p.Window.To
	}
	return p.Window.From + float64(column)*p.step()
}

func rowOf(y float64) int { return int(math.Floor(lastRow*y + 0.5)) }

// draw marks each sample, and what the samples would miss: vertical edges,
// and peaks and dips between them.
func (p *Plot) draw(set fuzzy.Set, mark func(column, row int)) {
	var before float64
	for column := 0; column <= lastColumn; column++ {
		x := p.sample(column)
		height := set.Membership(x)
		low, high := height, height
		for _, point := range pointsIn(set, func(at float64) bool { return at == x }) {
			low = min(low, point.Y)
			height = point.Y
		}
		for row := rowOf(low); row <= rowOf(high); row++ {
			mark(column, row)
		}
		if column > 0 {
			from := p.sample(column - 1)
			p.drawBetween(pointsIn(set, func(at float64) bool { return from < at && at < x }), before, height, mark)
		}
		before = height
	}
}

func pointsIn(set fuzzy.Set, wanted func(x float64) bool) fuzzy.Set {
	return slices.DeleteFunc(slices.Clone(set), func(p fuzzy.Point) bool { return !wanted(p.X) })
}

// drawBetween draws the points between two samples of the given heights.
func (p *Plot) drawBetween(points fuzzy.Set, before, after float64, mark func(column, row int)) {
	for i, point := range points {
		column := min(int(math.Floor((point.X-p.Window.From)/p.step()+0.5)), lastColumn)
		if point.Y < min(before, after) || point.Y > max(before, after) {
			mark(column, rowOf(point.Y))
		}
		if i == 0 || points[i-1].X != point.X {
			continue
		}
		for row, end := rowOf(point.Y), rowOf(points[i-1].Y); row != end; row += min(max(end-row, -1), 1) {
			mark(column, row)
		}
	}
}
