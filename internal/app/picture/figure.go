package picture

import (
	"slices"

	"gonum.org/v1/plot/vg"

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
	panels []*panel
}

// A curve is a term, drawn as a line, or a value, which is shaded and has its centroid marked.
type curve struct {
	fuzzy.Value
	label   string
	isValue bool
}

func (f *figure) add(c curve) error {
	i := slices.IndexFunc(f.panels, func(p *panel) bool { return p.variable == c.Variable })
	if i < 0 {
		i = len(f.panels)
		f.panels = append(f.panels, &panel{variable: c.Variable})
	}
	p := f.panels[i]
	p.curves = append(p.curves, c)
	if len(p.curves) > mostCurves || len(f.panels) > mostPanels {
		return diag.New(errorID, "a picture has room for %d variables with %d curves each", mostPanels, mostCurves).
			WithHint("save several")
	}
	return nil
}

// hasValueOf reports whether the figure shows more of a variable than its terms.
func (f *figure) hasValueOf(v *fuzzy.Variable) bool {
	return slices.ContainsFunc(f.panels, func(p *panel) bool {
		return p.variable == v && slices.ContainsFunc(p.curves, func(c curve) bool { return c.isValue })
	})
}

func (f *figure) size(pen pen) (width, height vg.Length) {
	for _, p := range f.panels {
		width = max(width, p.width(pen))
		height += p.height()
	}
	return width, height
}

func (f *figure) draw(pen pen) {
	_, top := f.size(pen)
	for _, p := range f.panels {
		top -= p.height()
		pen.Push()
		pen.Translate(vg.Point{X: marginLeft, Y: top + marginBottom})
		p.draw(pen)
		pen.Pop()
	}
}
