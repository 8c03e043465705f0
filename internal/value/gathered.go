package value

import (
	"cmp"
	"slices"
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

// Of returns what a rule contributes by concluding a FUZZY-VALUE.
func (w Weakening) Of(v Value) Contribution {
	term := v.Fuzzy()
	return Contribution{term, w.Strength, w.For(term.Variable)}
}

// A Contribution is a [fuzzy.Contribution] that keeps the name of its term.
type Contribution struct {
	term        *fuzzy.Value
	strength    float64
	implication fuzzy.Implication
}

func (c *Contribution) unnamed() fuzzy.Contribution {
	return fuzzy.Contribution{Set: c.term.Set, Strength: c.strength, Implication: c.implication}
}

func (c *Contribution) weakened() fuzzy.Value {
	if c.strength < 1 {
		v := c.term.Variable
		return v.Value(v.Weaken(c.unnamed()))
	}
	return *c.term
}

// A gathered value is a fuzzy conclusion as the list of what rules have
// contributed to it. Most conclusions are merged several times and then
// defuzzified, and none of that needs their points. The set is built when
// something reads it, and is then what merging at every step would have given.
type gathered struct {
	cell
	// earlier is the value that parts were merged into, or nil.
	earlier *cell
	parts   []Contribution
	tally

	// built is atomic because values may be read from several goroutines.
	built atomic.Pointer[builtSet]
}

// A tally sums up the contributions to a value, the earlier ones too.
type tally struct {
	// points counts those of all the terms, and folded those of the first, if
	// it stands for many.
	count, points, folded uint32
	// faint is set if some strength is so near 0 that building the set drops points.
	faint bool
}

const faintStrength = 1e-6

type builtSet struct {
	fuzzy.Value
	// scale is what a sum was divided by, to keep it from passing 1.
	scale float64
}

func (g *gathered) String() string { return g.build().Name }

func (g *gathered) variable() *fuzzy.Variable { return g.parts[0].term.Variable }

func (c *cell) gathered() *gathered {
	g, _ := c.object.(*gathered)
	return g
}

// mostInProbabilisticSum is more than any model has rules. Folding such a sum
// replaces its curves by straight pieces, which can break a tie between maxima.
const mostInProbabilisticSum = 1 << 13

// Merge returns the FUZZY-VALUE v with some contributions merged into it. If v
// is zero, they are the first. Once v has most of them, they are folded into
// one, so that endless merging takes bounded memory.
func (v Value) Merge(most int, parts ...Contribution) Value {
	var before tally
	if !v.IsZero() {
		if method := v.Variable().Method; method != nil && method.Aggregation == fuzzy.ProbabilisticSum {
			most = mostInProbabilisticSum
		}
		switch earlier := v.ref.gathered(); {
		case earlier == nil:
			before = tally{count: 1, points: uint32(len(v.Fuzzy().Set))}
		case int(earlier.count) >= most:
			earlier = earlier.fold()
			v.ref, before = &earlier.cell, earlier.tally
		default:
			before = earlier.tally
		}
	}
	g := newGathered(parts, before)
	g.earlier = v.ref
	return Value{&g.cell, uint64(KindFuzzy)}
}

// withParts is a gathered value and an array for its parts, in one allocation.
type withParts[Array any] struct {
	gathered
	room Array
}

func newGathered(parts []Contribution, before tally) (g *gathered) {
	switch {
	case len(parts) == 1:
		both := new(withParts[[1]Contribution])
		g = &both.gathered
		both.parts = append(both.room[:0], parts[0])
	case len(parts) <= 4:
		both := new(withParts[[4]Contribution])
		g = &both.gathered
		both.parts = append(both.room[:0], parts...)
	default:
		g = &gathered{parts: slices.Clone(parts)}
	}
	for i := range parts {
		before.count++
		before.points += uint32(len(parts[i].term.Set))
		before.faint = before.faint || parts[i].strength < faintStrength
	}
	g.object, g.tally = g, before
	return g
}

// fold returns the same value as a single contribution.
func (g *gathered) fold() *gathered {
	built := g.build()
	return newGathered([]Contribution{{&built.Value, built.scale, fuzzy.Multiplying}},
		tally{folded: uint32(len(built.Set)), faint: g.faint})
}

func (g *gathered) build() *builtSet {
	built := g.built.Load()
	if built != nil {
		return built
	}
	if variable := g.variable(); variable.Method == nil {
		built = &builtSet{g.merged(), 1}
	} else {
		var a fuzzy.Aggregator
		g.gather(&a)
		set, scale := a.Set()
		built = &builtSet{variable.Value(set), scale}
		if only := &g.parts[0]; g.count == 1 && only.strength == 1 {
			built.Value = *only.term
		}
	}
	g.built.Store(built)
	return built
}

// merged merges the contributions in their order, as FuzzyCLIPS does, since
// that decides which points are listed.
func (g *gathered) merged() (merged fuzzy.Value) {
	parts := g.parts
	if g.earlier == nil {
		merged = parts[0].weakened()
		parts = parts[1:]
	} else if earlier := g.earlier.gathered(); earlier != nil && earlier.built.Load() == nil {
		merged = earlier.merged()
	} else {
		merged = *Value{g.earlier, uint64(KindFuzzy)}.Fuzzy()
	}
	for i := range parts {
		merged = merged.Merge(parts[i].weakened())
	}
	return merged
}

// gather goes from the newest contribution to the oldest.
func (g *gathered) gather(a *fuzzy.Aggregator) {
	a.Start(g.variable())
	for ; ; g = g.earlier.gathered() {
		for i := len(g.parts) - 1; i >= 0; i-- {
			a.Add(g.parts[i].unnamed())
		}
		if g.earlier == nil {
			return
		}
		if plain, ok := g.earlier.object.(*fuzzy.Value); ok {
			a.Add(fuzzy.Contribution{Set: plain.Set, Strength: 1, Implication: g.parts[0].implication})
			return
		}
	}
}

// Gather starts a with the FUZZY-VALUE v, for the sake of a defuzzifier. The set
// is built only if its listed points could give another number than the
// contributions do.
func (v Value) Gather(a *fuzzy.Aggregator, by fuzzy.Defuzzifier) {
	if g := v.ref.gathered(); g != nil && (g.variable().Method != nil || by == fuzzy.Centroid && !g.faint) {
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
	case g.variable().Method != nil:
		// Building it anew for each of many contributions would take quadratic time.
		return int(g.folded)
	}
	return len(v.Fuzzy().Set)
}
