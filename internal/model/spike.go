package model

import "slices"

// spikeAt returns the place of a shape that is 1 at one x and 0 elsewhere.
func (s shape) spikeAt() (x float64, ok bool) {
	n := s.numbers
	if s.kind == points {
		return n[0], slices.Equal(n, []float64{n[0], 0, n[0], 1, n[0], 0})
	}
	return n[0], (s.kind == triangle || s.kind == trapezoid) && n[0] == n[len(n)-1]
}

// isLine reports whether s is a spike of any height above 0.
func (s shape) isLine() bool {
	if s.kind != points {
		_, isSpike := s.spikeAt()
		return isSpike
	}
	n := s.numbers
	return len(n) == 6 && n[0] == n[4] && n[1] == 0 && n[3] > 0 && n[5] == 0
}

// settleSpikes deals with conclusions that have no area, if v's defuzzifier needs one. Where all
// are spikes they become single values, whose centroid is their weighted mean.
func (m *model) settleSpikes(v *variable, conclusions []clause) {
	if keyword := v.defuzzifier.keyword; keyword != "" && keyword != "centroid" && keyword != "bisector" {
		return
	}
	isOther := func(c clause) bool {
		_, isSpike := c.term.spikeAt()
		return !isSpike || len(c.hedges) > 0
	}
	if len(conclusions) > 0 && !slices.ContainsFunc(conclusions, isOther) {
		for _, t := range v.terms {
			if x, isSpike := t.spikeAt(); isSpike {
				t.shape = shape{constant, []float64{x}}
			}
		}
		return
	}
	warned := make(map[*term]bool)
	for _, c := range conclusions {
		if c.term.isLine() && len(c.hedges) == 0 && !warned[c.term] {
			warned[c.term] = true
			m.warn(c.term.pos, "the term %s has no area, so its rules count only when no other rule for %s fires",
				c.term.title(), v.title())
		}
	}
}
