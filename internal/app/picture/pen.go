package picture

import (
	"image/color"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

const textSize = 10

// A pen draws lines, areas and text on a canvas.
type pen struct {
	vg.Canvas
	face font.Face
}

// A stroke is the look of a line.
type stroke struct {
	color  color.Color
	width  vg.Length
	dashes []vg.Length
}

// An alignment is the part of a text's width that lies left of its anchor.
type alignment vg.Length

const (
	flushLeft  alignment = 0
	centred    alignment = 0.5
	flushRight alignment = 1
)

func pathThrough(points []vg.Point) (path vg.Path) {
	path.Move(points[0])
	for _, point := range points[1:] {
		path.Line(point)
	}
	return path
}

func (p pen) line(s stroke, points ...vg.Point) {
	p.SetColor(s.color)
	p.SetLineWidth(s.width)
	p.SetLineDash(s.dashes, 0)
	p.Stroke(pathThrough(points))
}

func (p pen) fill(c color.Color, points ...vg.Point) {
	path := pathThrough(points)
	path.Close()
	p.SetColor(c)
	p.Fill(path)
}

// text centres the height of its digits on the anchor.
func (p pen) text(anchor vg.Point, align alignment, text string) {
	p.SetColor(color.Gray{Y: 0x22})
	offset := vg.Point{X: vg.Length(align) * p.textWidth(text), Y: 0.35 * p.face.Font.Size}
	p.FillString(p.face, anchor.Sub(offset), text)
}

func (p pen) textWidth(text string) vg.Length { return p.face.Width(text) }

func (p pen) sized(size vg.Length) pen {
	p.face.Font.Size = size
	return p
}

// caption makes a name short enough to show, and fit for XML.
func caption(name string) string {
	const longest = 48
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, name))
	if len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return string(runes)
}
