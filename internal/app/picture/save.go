package picture

import (
	"bytes"
	"image/color"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// A drawing is a whole picture, with its origin at the bottom left.
type drawing interface {
	// size gets a pen that can only measure.
	size(pen) (width, height vg.Length)
	draw(pen)
}

// pixelsPerPoint is the resolution of a PNG, and of a heat map within an SVG.
const pixelsPerPoint = 2

// save checks the name before it composes the drawing, which may take long.
// The error may be a mere warning.
func save(env *clp.Environment, name string, compose func() (drawing, error)) error {
	path, err := env.Path(name)
	if err != nil {
		return err
	}
	extension := strings.ToLower(filepath.Ext(name))
	render := map[string]func(drawing, pen) ([]byte, error){".svg": asSVG, ".png": asPNG}[extension]
	if render == nil {
		return diag.New(errorID, "the name %s does not say what kind of picture to save", name).
			WithHint("end it in .svg or .png")
	}
	d, err := compose()
	if err != nil {
		return err
	}
	typeface, err := opentype.Parse(liberationsansregular.TTF)
	if err != nil {
		return err
	}
	face := font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: textSize}, Face: typeface}
	p := pen{face: face, written: new([]string)}
	picture, err := render(d, p)
	if err == nil {
		err = disk.Replace(path, picture)
	}
	if err != nil {
		return diag.New(errorID, "cannot save %s: %w", name, disk.Reason(err))
	}
	return checkLetters(p, name, extension == ".svg")
}

// checkLetters returns a warning if the font could not write all the texts.
func checkLetters(p pen, name string, isSVG bool) error {
	var lacking []string
	for _, text := range *p.written {
		if strings.ContainsFunc(text, p.lacks) && !slices.Contains(lacking, text) {
			lacking = append(lacking, text)
		}
	}
	if lacking == nil {
		return nil
	}
	warning := diag.Warn(reader.Pos{}, warningID, "the font of %s lacks letters of %s", name, diag.List(lacking))
	if isSVG {
		return warning.WithHint("they show only where the viewer has a font with them")
	}
	return warning.WithHint("they are left out; save an .svg picture, for which the viewer can use its own fonts")
}

func drawOn(c vg.CanvasSizer, d drawing, p pen) {
	p.Canvas = c
	width, height := c.Size()
	p.box(color.White, vg.Point{}, vg.Point{X: width, Y: height})
	d.draw(p)
}

func asSVG(d drawing, p pen) ([]byte, error) {
	c := vgsvg.New(d.size(p))
	drawOn(c, d, p)
	picture, err := contentOf(c)
	// A viewer that lacks the font would fall back on a serif one. These have its widths.
	picture = bytes.ReplaceAll(picture, []byte("font-family:Liberation Sans;"),
		[]byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif;"))
	// The canvas embeds images as PNG, but calls them JPEG.
	return bytes.ReplaceAll(picture, []byte(`href="data:image/jpg;`), []byte(`href="data:image/png;`)), err
}

func asPNG(d drawing, p pen) ([]byte, error) {
	c := vgimg.NewWith(vgimg.UseWH(d.size(p)), vgimg.UseDPI(pixelsPerPoint*int(vg.Inch)))
	drawOn(c, d, p)
	return contentOf(vgimg.PngCanvas{Canvas: c})
}

func contentOf(canvas io.WriterTo) ([]byte, error) {
	var b bytes.Buffer
	_, err := canvas.WriteTo(&b)
	return b.Bytes(), err
}
