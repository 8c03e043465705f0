package picture

import (
	"image"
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
	// written holds all the texts so far.
	written *[]string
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
	p.trace(s, pathThrough(points))
}

func (p pen) trace(s stroke, path vg.Path) {
	p.SetColor(s.color)
	p.SetLineWidth(s.width)
	p.SetLineDash(s.dashes, 0)
	p.Stroke(path)
}

func (p pen) fill(c color.Color, points ...vg.Point) {
	path := pathThrough(points)
	path.Close()
	p.SetColor(c)
	p.Fill(path)
}

// text centres the height of its digits on the anchor.
func (p pen) text(anchor vg.Point, align alignment, text string) {
	*p.written = append(*p.written, text)
	p.SetColor(color.Gray{Y: 0x22})
	offset := vg.Point{X: vg.Length(align) * p.textWidth(text), Y: 0.35 * p.face.Font.Size}
	p.FillString(p.face, anchor.Sub(offset), text)
}

// textWidth leaves a square for a character that a viewer of SVG will take from another font.
func (p pen) textWidth(text string) vg.Length {
	width := p.face.Width(text)
	for _, r := range text {
		if p.lacks(r) {
			width += p.face.Font.Size - p.face.Width(string(r))
		}
	}
	return width
}

func (p pen) lacks(r rune) bool {
	glyph, err := p.face.Face.GlyphIndex(nil, r)
	return err != nil || glyph == 0
}

func (p pen) box(c color.Color, from, to vg.Point) {
	p.fill(c, from, vg.Point{X: to.X, Y: from.Y}, to, vg.Point{X: from.X, Y: to.Y})
}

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

// paint fills a rectangle pixel by pixel, counted from its bottom left.
func (p pen) paint(r vg.Rectangle, colorAt func(x, y int) color.RGBA) {
	width := max(1, int(r.Size().X*pixelsPerPoint))
	height := max(1, int(r.Size().Y*pixelsPerPoint))
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			pixels.SetRGBA(x, height-1-y, colorAt(x, y))
		}
	}
	p.DrawImage(r, pixels)
}
