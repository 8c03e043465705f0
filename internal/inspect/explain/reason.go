package explain

import (
	"math"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/evidence"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/reader"
)

// A Reason is one assertion of a fact.
type Reason struct {
	// Source is the rule or deffacts that made it, or nil.
	Source *construct.Header
	// Certainty is that of this assertion alone.
	Certainty float64
	// Strength is the degree to which the rule's fuzzy conditions held
	// together, times its weight. It is 1 if there were none.
	Strength float64
	// Premises holds one entry for each condition of the rule.
	Premises []Premise
	// Standing says whether it counts. Under the default model every reason does.
	Standing evidence.Standing

	// derivation is set if a ledger keeps the certainty up to date.
	derivation *evidence.Derivation
	// The factors of Certainty, apart from those of the premises.
	stated, ruleCertainty float64
	// written holds the fuzzy values as they were asserted, before any merge.
	written   []contribution
	weight    float64
	inference rule.Inference

	// former is set if the assertion modified the fact in place.
	fact, former *facts.Fact
	// serial counts assertions. That of the previous one is 0 if the fact was
	// new, and unrecorded if there is no record of how it came about.
	serial, previous int64
}

const unrecorded = -1

// A contribution is a fuzzy value, with the way in which its rule weakened it.
type contribution struct {
	*fuzzy.Value
	implication fuzzy.Implication
}

// A Premise is a condition of a rule, with what met it.
type Premise struct {
	Condition reader.Pos
	// Matched is nil for a condition that no one fact or instance meets.
	Matched *rete.Entity
	// Certainty is what Matched had at the time.
	Certainty float64

	// degrees holds the possibility of each fuzzy test in the pattern.
	degrees []float64
	// choice is set if the condition is a fuzzy-or, which has a premise for each of its facts.
	choice *choice
	// similarity scales Certainty for a crisp conclusion.
	similarity float64
	tests      []reader.Pos
	// serial is that of the Reason.
	serial int64
	// entry is the index of the condition. isCurrent is set if Certainty is
	// not that of the time but of now, and inCircle if the fact rests on the conclusion.
	entry               int
	isCurrent, inCircle bool
}

// Degree returns how far the fact overlaps the pattern, which is 1 if that is crisp.
func (p *Premise) Degree() float64 {
	if p.choice != nil {
		return p.choice.degree
	}
	if len(p.degrees) == 0 {
		return 1
	}
	return slices.Min(p.degrees)
}

// Fact returns the fact that met the condition, or nil.
func (p *Premise) Fact() *facts.Fact {
	if p.Matched == nil {
		return nil
	}
	return facts.Of(p.Matched.Address())
}

func premisesOf(f *rule.Firing, fuzzyConclusion bool, serial int64) []Premise {
	premises := make([]Premise, 0, len(f.Entities))
	for entry, entity := range f.Entities {
		outline := &f.Alternative.Outline[entry]
		if outline.Kind == rete.Test && outline.Tests == nil {
			continue // It stands for the conditions of a rule that has none.
		}
		either := eitherAt(f.Alternative, entry)
		if either != nil && entity == nil {
			last := &premises[len(premises)-1]
			last.tests = slices.Concat(last.tests, testsAfter(outline))
			continue
		}
		p := Premise{Condition: outline.Pos, Matched: entity, Certainty: 1, similarity: 1, serial: serial, entry: entry}
		if entity != nil {
			p.Certainty = entity.Certainty
		}
		if !fuzzyConclusion {
			p.similarity = f.Similarity(entry)
		}
		for i := range f.Alternative.FuzzyTests {
			if test := &f.Alternative.FuzzyTests[i]; test.Entry == entry {
				p.degrees = append(p.degrees, test.Degree(f.Matched(test)))
			}
		}
		if either != nil && entry == either.Entry {
			p.choice = choiceOf(f, either)
		} else if either != nil {
			p.choice = premises[len(premises)-1].choice
		}
		p.tests = testsAfter(outline)
		premises = append(premises, p)
	}
	return premises
}

// Why returns the assertions that made a fact what it is, oldest first. They
// are not complete if earlier ones were never recorded, or have been dropped.
func (e *Explainer) Why(f *facts.Fact) (reasons []*Reason, complete bool) {
	return e.reasons(f, math.MaxInt64)
}

// Behind is Why for the fact of a premise, as it stood when the rule fired or,
// if its certainty has been kept up to date, as it stands now.
// Following premises this way never leads in a circle.
func (e *Explainer) Behind(p *Premise) (reasons []*Reason, complete bool) {
	if p.isCurrent && !p.inCircle {
		return e.Why(p.Fact())
	}
	return e.reasons(p.Fact(), p.serial)
}
