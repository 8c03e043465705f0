package rule

import (
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/memo"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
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
	// Entities holds what each condition matched, or nil.
	Entities []*rete.Entity

	engine *Engine
	// strength is negative until it is first needed.
	strength float64
	weakened memo.Table[weakening, value.Value]
	active   bool
}

func (f *Firing) begin(alternative *Alternative, ruleCertainty float64, token *rete.Token) {
	f.Alternative, f.Certainty, f.strength = alternative, ruleCertainty, -1
	f.Entities = token.AppendEntities(f.Entities[:0])
}

// Basis lists what the conditions matched, as in "f-1,*,f-3".
func (f *Firing) Basis() string { return rete.Labels(f.Entities) }

// Matched returns the set of the fact that a fuzzy test was applied to.
func (f *Firing) Matched(test *condition.FuzzyTest) fuzzy.Set {
	return f.Entities[test.Entry].Fields()[test.Slot].Fuzzy().Set
}

// Strength returns the degree to which the fuzzy conditions hold together.
func (f *Firing) Strength() float64 {
	if f.strength < 0 {
		f.strength = 1
		for i := range f.Alternative.FuzzyTests {
			test := &f.Alternative.FuzzyTests[i]
			f.strength = f.engine.Inference.TNorm.And(f.strength, f.engine.Conditions.Overlaps.Possibility(test.Value.Set, f.Matched(test)))
		}
	}
	return f.strength
}

// Similarity returns how well the fact that matched a condition fits its
// fuzzy tests, or 1 if it has none.
func (f *Firing) Similarity(entry int) float64 {
	similarity := 1.0
	for i := range f.Alternative.FuzzyTests {
		if test := &f.Alternative.FuzzyTests[i]; test.Entry == entry {
			similarity = min(similarity, fuzzy.Similarity(test.Value.Set, f.Matched(test)))
		}
	}
	return similarity
}

// Premise returns the certainty of the matched facts as it stands now, for a
// conclusion that is fuzzy or crisp.
func (f *Firing) Premise(fuzzyConclusion bool) certainty.Premise {
	var premise certainty.Premise
	for entry, entity := range f.Entities {
		if entity == nil {
			continue
		}
		similarity := 1.0
		if !fuzzyConclusion && len(f.Alternative.FuzzyTests) > 0 {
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
func (f *Firing) Inference() Inference { return f.engine.Inference }

// Conclude weakens the fuzzy values of a conclusion to the strength of the
// conditions, and returns the conclusion's certainty.
func (f *Firing) Conclude(t *facts.Template, values []value.Value, stated float64) float64 {
	if !f.active {
		return stated
	}
	f.engine.recorder.Concluding(f, values, stated)
	inference := &f.engine.Inference
	if t.HasFuzzy() && f.Strength() < 1 {
		for i, v := range values {
			if set := v.Fuzzy(); set != nil {
				values[i] = f.weaken(weakening{set, f.strength, inference.MaxProd})
			}
		}
	}
	if !inference.ScalesCertainty {
		return stated
	}
	return f.Premise(t.HasFuzzy()).Conclude(f.Certainty, stated)
}

// A weakening is a conclusion with the strength that it is to have.
type weakening struct {
	*fuzzy.Value
	strength float64
	scales   bool
}

func (f *Firing) weaken(w weakening) value.Value {
	return f.weakened.Get(w, func() value.Value {
		if w.scales {
			return value.Fuzzy(w.Variable.Value(w.Set.Scale(w.strength)))
		}
		return value.Fuzzy(w.Variable.Value(w.Variable.Cut(w.Set, w.strength)))
	})
}
