package picture

import (
	"bytes"
	"image/color"
	"io"
	"slices"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
)

// These bound the size of a picture.
const (
	mostPanels = 12
	mostCurves = 60
)

// A figure is a column of panels, one for each variable.
type figure struct {
	typeface *opentype.Font
	panels   []*panel
}

// A curve is a term, drawn as a line, or a value, which is shaded and has its centroid marked.
type curve struct {
	fuzzy.Value
	label   string
	isValue bool
}

func newFigure() (*figure, error) {
	typeface, err := opentype.Parse(liberationsansregular.TTF)
	return &figure{typeface: typeface}, err
}

func (f *figure) add(c curve) error {
	i := slices.IndexFunc(f.panels, func(p *panel) bool { return p.variable == c.Variable })
	if i < 0 {
		i, f.panels = len(f.panels), append(f.panels, &panel{variable: c.Variable})
	}
	p := f.panels[i]
	if p.curves = append(p.curves, c); len(p.curves) > mostCurves || len(f.panels) > mostPanels {
		return diag.New(errorID, "a picture has room for %d variables with %d curves each", mostPanels, mostCurves).WithHint("save several")
	}
	return nil
}

func (f *figure) pen(c vg.Canvas) pen {
	return pen{c, font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: textSize}, Face: f.typeface}}
}

func (f *figure) size() (width, height vg.Length) {
	for _, p := range f.panels {
		width, height = max(width, p.width(f.pen(nil))), height+p.height()
	}
	return width, height
}

func (f *figure) draw(c vg.CanvasSizer) {
	pen := f.pen(c)
	width, top := c.Size()
	pen.fill(color.White, vg.Point{}, vg.Point{X: width}, vg.Point{X: width, Y: top}, vg.Point{Y: top})
	for _, p := range f.panels {
		top -= p.height()
		c.Push()
		c.Translate(vg.Point{X: marginLeft, Y: top + marginBottom})
		p.draw(pen)
		c.Pop()
	}
}

func (f *figure) svg() ([]byte, error) {
	c := vgsvg.New(f.size())
	f.draw(c)
	picture, err := contentOf(c)
	// A viewer that lacks the font would fall back on a serif one. These have its widths.
	return bytes.ReplaceAll(picture, []byte("font-family:Liberation Sans;"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif;")), err
}

func (f *figure) png() ([]byte, error) {
	const dotsPerInch = 144
	c := vgimg.NewWith(vgimg.UseWH(f.size()), vgimg.UseDPI(dotsPerInch))
	f.draw(c)
	return contentOf(vgimg.PngCanvas{Canvas: c})
}

func contentOf(canvas io.WriterTo) ([]byte, error) {
	var b bytes.Buffer
	_, err := canvas.WriteTo(&b)
	return b.Bytes(), err
}
