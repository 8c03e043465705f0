package rule

import (
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
	"fuzzyclips/internal/rules/fuzzylang"
	"fuzzyclips/internal/value"
)

// Inference holds the settings for what rules conclude.
type Inference struct {
	// MaxProd scales a fuzzy conclusion down, rather than cutting it.
	MaxProd bool
	// TNorm combines the degrees of the fuzzy conditions into the strength.
	TNorm fuzzy.TNorm
	// ScalesCertainty makes a conclusion's certainty depend on the rule and
	// the matched facts, and not only on what the assertion states.
	ScalesCertainty bool
}

// Method returns "max-min" or "max-prod".
func (in *Inference) Method() string {
	if in.MaxProd {
		return "max-prod"
	}
	return "max-min"
}

// A Firing is the rule whose actions are running, with what it matched. The
// engine uses one value for all firings, so it must not be kept.
type Firing struct {
	Alternative *Alternative
	// Certainty is that of the rule when it was activated.
	Certainty float64
	// Stated is the CF that the latest assertion has stated.
	Stated float64
	// Entities holds what each condition matched, or nil.
	Entities []*rete.Entity

	engine *Engine
	// strength is negative until it is first needed.
	strength float64
	active   bool
}

func (f *Firing) begin(alternative *Alternative, ruleCertainty float64, token *rete.Token) {
	f.Alternative = alternative
	f.Certainty = ruleCertainty
	f.strength = -1
	f.Entities = token.AppendEntities(f.Entities[:0])
}

// Basis lists what the conditions matched, as in "f-1,*,f-3".
func (f *Firing) Basis() string { return rete.Labels(f.Entities) }

// Matched returns the value of the fact that a fuzzy test was applied to.
func (f *Firing) Matched(test *condition.FuzzyTest) value.Value {
	return f.Entities[test.Entry].Fields()[test.Slot]
}

// And returns how the rule combines the degrees of its conditions.
func (f *Firing) And() fuzzy.TNorm {
	if own := f.Alternative.Owner.And; own != nil {
		return *own
	}
	return f.engine.Inference.TNorm
}

// Strength returns the degree to which the fuzzy conditions hold together,
// times the rule's weight.
func (f *Firing) Strength() float64 {
	if f.strength < 0 {
		a := f.Alternative
		and := f.And()
		strength := 1.0
		for i := range a.FuzzyTests {
			test := &a.FuzzyTests[i]
			strength = and.And(strength, test.Degree(f.Matched(test)))
		}
		for i := range a.Eithers {
			strength = and.And(strength, f.Degree(&a.Eithers[i]))
		}
		f.strength = strength * a.Owner.Weight
	}
	return f.strength
}

// Degree returns how far a fuzzy-or of the rule holds.
func (f *Firing) Degree(e *condition.Either) float64 {
	return f.measure(e, (*fuzzylang.Expression).Degree)
}

func (f *Firing) measure(e *condition.Either, of func(*fuzzylang.Expression, value.Value) float64) float64 {
	return e.Measure(f.Entities, f.And(), f.Alternative.Owner.Or, of)
}

// Similarity returns how well the fact that matched a condition fits its
// fuzzy tests, or 1 if it has none. The facts of a fuzzy-or count together.
func (f *Firing) Similarity(entry int) float64 {
	a, similarity := f.Alternative, 1.0
	for i := range a.FuzzyTests {
		if test := &a.FuzzyTests[i]; test.Entry == entry {
			similarity = min(similarity, test.Similarity(f.Matched(test)))
		}
	}
	for i := range a.Eithers {
		if e := &a.Eithers[i]; e.Owns(entry) {
			similarity = f.measure(e, (*fuzzylang.Expression).Similarity)
		}
	}
	return similarity
}

// IsFuzzy reports whether the rule has fuzzy conditions.
func (f *Firing) IsFuzzy() bool { return len(f.Alternative.FuzzyTests)+len(f.Alternative.Eithers) > 0 }

// Premise returns the certainty of the matched facts as it stands now, for a
// conclusion that is fuzzy or crisp.
func (f *Firing) Premise(fuzzyConclusion bool) certainty.Premise {
	var premise certainty.Premise
	for entry, entity := range f.Entities {
		if entity == nil {
			continue
		}
		similarity := 1.0
		if !fuzzyConclusion && f.IsFuzzy() {
			similarity = f.Similarity(entry)
		}
		premise = premise.And(entity.Certainty, similarity)
	}
	return premise
}

// Active reports whether what is asserted now is a conclusion of the rule.
func (f *Firing) Active() bool { return f.active }

// Pause implements [factlang.Firing].
func (f *Firing) Pause() (resume func()) {
	if !f.active {
		return func() {}
	}
	f.active = false
	return f.resume
}

func (f *Firing) resume() { f.active = true }

// Inference returns the settings under which the rule concludes.
func (f *Firing) Inference() Inference {
	inference := f.engine.Inference
	inference.TNorm = f.And()
	return inference
}

// Weakening returns what the rule does to the fuzzy values that it concludes.
func (f *Firing) Weakening() value.Weakening {
	w := value.Weakening{Strength: f.Strength(), Stated: f.Alternative.Owner.Implication, Usual: fuzzy.Cutting}
	if f.engine.Inference.MaxProd {
		w.Usual = fuzzy.Scaling
	}
	return w
}

// Conclude implements [factlang.Firing].
func (f *Firing) Conclude(t *facts.Template, values []value.Value, stated float64) (w value.Weakening, factor float64) {
	if f.active || t.HasFuzzy() {
		f.engine.recorder.Concluding(f, values, stated)
	}
	w = value.Whole
	if !f.active {
		return w, stated
	}
	f.Stated = stated
	if t.HasFuzzy() {
		w = f.Weakening()
	}
	return w, f.certainty(t.HasFuzzy(), stated)
}

// certainty returns that of a conclusion, given the one stated.
func (f *Firing) certainty(fuzzyConclusion bool, stated float64) float64 {
	if !f.engine.Inference.ScalesCertainty {
		return stated
	}
	return f.Premise(fuzzyConclusion).Conclude(f.Certainty, stated)
}
