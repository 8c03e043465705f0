package value

import (
	"cmp"
	"sync/atomic"

	"fuzzyclips/fuzzy"
)

// A Weakening is what a rule does to the fuzzy values that it concludes.
type Weakening struct {
	Strength float64
	// Stated is the rule's own implication. If that is unstated it is the
	// variable's, and then Usual.
	Stated, Usual fuzzy.Implication
}

// Whole is the weakening that changes nothing.
var Whole = Weakening{Strength: 1}

// For returns the implication that applies to the values of v.
func (w Weakening) For(v *fuzzy.Variable) fuzzy.Implication {
	if v.Method == nil {
		return cmp.Or(w.Stated, w.Usual)
	}
	return cmp.Or(w.Stated, v.Method.Implication, w.Usual)
}

// A gathered value is a fuzzy conclusion as the list of what rules have
// contributed to it, newest first. Most conclusions are merged several times and
// then defuzzified, and none of that needs their points. The set is built when
// something reads it, and is then what merging at every step would have given.
type gathered struct {
	cell
	// earlier is the value that this contribution was merged into, or nil.
	earlier *cell

	term        *fuzzy.Value
	strength    float64
	implication fuzzy.Implication

	// faint is set if some strength is so near 0 that building the set drops points.
	faint bool
	// count and points are those of the contributions and their terms.
	count  uint16
	points uint32

	// built is atomic because values may be read from several goroutines.
	built atomic.Pointer[builtSet]
}

type builtSet struct {
	fuzzy.Value
	// scale is what a sum was divided by, to keep it from passing 1.
	scale float64
}

const faintStrength = 1e-6

func (g *gathered) String() string { return g.build().Name }

func (c *cell) gathered() *gathered {
	g, _ := c.object.(*gathered)
	return g
}

// Contribute returns the FUZZY-VALUE v with another merged into it, weakened by
// w. If v is zero, that is the first contribution. Once there are most of them,
// they are folded into one, so that endless merging takes bounded memory.
func (v Value) Contribute(added Value, w Weakening, most int) Value {
	if v.IsZero() && w.Strength >= 1 {
		return added
	}
	term := added.Fuzzy()
	g := newGathered(term, w.Strength, w.For(term.Variable))
	if !v.IsZero() {
		g.earlier = v.ref
		earlier := v.ref.gathered()
		if earlier != nil && int(earlier.count) >= most {
			earlier = earlier.fold()
			g.earlier = &earlier.cell
		}
		if earlier == nil {
			g.count, g.points = 2, g.points+uint32(len(v.Fuzzy().Set))
		} else {
			g.count, g.points, g.faint = earlier.count+1, g.points+earlier.points, g.faint || earlier.faint
		}
	}
	return Value{&g.cell, uint64(KindFuzzy)}
}

func newGathered(term *fuzzy.Value, strength float64, implication fuzzy.Implication) *gathered {
	g := &gathered{term: term, strength: strength, implication: implication, faint: strength < faintStrength, count: 1, points: uint32(len(term.Set))}
	g.object = g
	return g
}

// fold returns the same value as a single contribution.
func (g *gathered) fold() *gathered {
	built := g.build()
	return newGathered(&built.Value, built.scale, fuzzy.Multiplying)
}

func (g *gathered) contribution() fuzzy.Contribution {
	return fuzzy.Contribution{Set: g.term.Set, Strength: g.strength, Implication: g.implication}
}

func (g *gathered) build() *builtSet {
	built := g.built.Load()
	if built != nil {
		return built
	}
	if variable := g.term.Variable; variable.Method == nil {
		built = &builtSet{g.merged(), 1}
	} else {
		var a fuzzy.Aggregator
		g.gather(&a)
		set, scale := a.Set()
		built = &builtSet{variable.Value(set), scale}
	}
	g.built.Store(built)
	return built
}

// merged merges the contributions in their order, as FuzzyCLIPS does, since
// that decides which points are listed.
func (g *gathered) merged() fuzzy.Value {
	own := *g.term
	if g.strength < 1 {
		own = own.Variable.Value(own.Variable.Weaken(g.contribution()))
	}
	if g.earlier == nil {
		return own
	}
	earlier := g.earlier.gathered()
	if earlier != nil && earlier.built.Load() == nil {
		return earlier.merged().Merge(own)
	}
	return Value{g.earlier, uint64(KindFuzzy)}.Fuzzy().Merge(own)
}

func (g *gathered) gather(a *fuzzy.Aggregator) {
	a.Start(g.term.Variable)
	for {
		if a.Add(g.contribution()); g.earlier == nil {
			return
		}
		if plain, ok := g.earlier.object.(*fuzzy.Value); ok {
			a.Add(fuzzy.Contribution{Set: plain.Set, Strength: 1, Implication: g.implication})
			return
		}
		g = g.earlier.gathered()
	}
}

// Gather starts a with the FUZZY-VALUE v, for the sake of a defuzzifier. The set
// is built only if its listed points could give another number than the
// contributions do.
func (v Value) Gather(a *fuzzy.Aggregator, by fuzzy.Defuzzifier) {
	if g := v.ref.gathered(); g != nil && (g.term.Variable.Method != nil || by == fuzzy.Centroid && !g.faint) {
		g.gather(a)
		return
	}
	content := v.Fuzzy()
	a.Start(content.Variable)
	a.Add(fuzzy.Contribution{Set: content.Set, Strength: 1})
}

// Scale returns what the set of a FUZZY-VALUE was divided by, so that a sum of
// contributions stays within 1.
func (v Value) Scale() float64 {
	if g := v.ref.gathered(); g != nil {
		return g.build().scale
	}
	return 1
}

// Points returns the number of points in a FUZZY-VALUE if that may be above
// limit, and otherwise no more than limit. So it seldom has to build the set.
func (v Value) Points(limit int) int {
	// Cuts and crossings add points, but not this many.
	const growth = 8
	switch g := v.ref.gathered(); {
	case g == nil:
	case growth*int(g.points) <= limit:
		return int(g.points)
	case g.term.Variable.Method != nil:
		// Building it anew for each of many contributions would take quadratic time.
		if g.count > 2 {
			return 0
		}
	}
	return len(v.Fuzzy().Set)
}
