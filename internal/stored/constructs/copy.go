package constructs

import (
	"fuzzyclips/internal/diag"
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

// source returns the text of a definition for the reader.
func (s *step) source() *reader.Source {
	if !s.keepsPlace || !s.original.Pos.IsValid() {
		return reader.NewSource(s.module+"::"+s.name, s.text, 1)
	}
	name := s.original.Pos
	return reader.NewTranslation(s.text, func(int) reader.Pos { return name })
}
