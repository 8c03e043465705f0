package constructs

import (
	"strings"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/reader"
)

// CopyFrom defines the constructs of another program in p, which must have been
// cleared. Unlike an image, it keeps their places. It evaluates no global.
func (p *Program) CopyFrom(original *Program) error {
	steps, err := original.plan(asImage)
	if err != nil {
		return err
	}
	defer p.beginRestoring()()
	for i := range steps {
		steps[i].keepsPlace = true
		if err := diag.Chain(p.take(&steps[i]), p.Poll()); err != nil {
			return err
		}
	}
	return nil
}

// read returns the form that a step defines.
func (s *step) read(limits reader.Limits) (reader.Node, error) {
	source := reader.NewSource(s.module+"::"+s.name, s.text, 1)
	if s.keepsPlace && s.original.Pos.IsValid() {
		if whole := wholePlace(s.original); s.unchanged && whole.IsValid() {
			return whole.Form(), nil
		}
		// Other text has only the place of the definition as a whole.
		name := s.original.Pos
		source = reader.NewTranslation(s.text, func(int) reader.Pos { return name })
	}
	return reader.New(source, limits).Read()
}

// wholePlace returns where the text of a construct stands around its name. That
// is nowhere if the text was put together, as it is for each global.
func wholePlace(h *construct.Header) reader.Pos {
	source := h.Pos.Source()
	name, _ := h.Pos.Span()
	from := max(name-len(h.Text), 0)
	to := min(name+len(h.Text), len(source.Text()))
	start := strings.Index(source.Text()[from:to], h.Text)
	if start < 0 {
		return reader.Pos{}
	}
	return source.At(from+start, from+start+len(h.Text))
}
