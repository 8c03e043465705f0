package clp

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

// SetInput makes the crisp number x the value of a fuzzy template. Unlike an
// assert, it replaces the earlier value rather than merging with it.
//
// What rules have concluded from earlier values stays, and new conclusions
// merge with it until a reset. To answer one set of inputs after another, use
// [Environment.Infer].
func (e *Environment) SetInput(ctx context.Context, template string, x float64) error {
	return e.do(ctx, func() error {
		t, err := e.facts.FuzzyTemplate("PRNTUTIL1", template)
		if err != nil {
			return err
		}
		return e.supply(new(Input(template, x)), t)
	})
}

// linguistic returns words such as "very warm" as a value of a fuzzy template.
func (e *Environment) linguistic(t *facts.Template, text string) (value.Value, error) {
	v, err := t.Variable.Parse(strings.Fields(text), &e.facts.Sets.Hedges)
	if _, malformed := errors.AsType[*fuzzy.ParseError](err); malformed {
		var terms []string
		for _, term := range t.Variable.Terms() {
			terms = append(terms, term.Name)
		}
		return value.Void, diag.New(diag.FuzzySetID, "%q is neither a number nor a term of %s", text, t.Name).
			Choices(text, "terms", terms)
	} else if err != nil {
		return value.Void, err
	}
	return value.Fuzzy(v), e.facts.Sets.CheckSize(v.Set)
}

// ErrNoConclusion says that no rule has concluded anything about a fuzzy template.
var ErrNoConclusion = errors.New("no rule concluded anything")

func noConclusion(about string) error { return fmt.Errorf("%w about %s", ErrNoConclusion, about) }

// A Conclusion is what the rules have said about a fuzzy template.
type Conclusion struct {
	// Fact holds the Value. Retract it to start the next step afresh.
	Fact      Fact
	Value     fuzzy.Value
	Certainty float64
	// Crisp is the number by the template's defuzzifier. Unless it declares one,
	// that is the centre of gravity or, for a set of nothing but spikes, the mean
	// of the highest. If Crisp is the template's default, the other fields are zero.
	Crisp float64
}

// Defuzzify returns the number for the conclusion by a defuzzifier other than
// its template's. It reports false if that gives none, as the centroid does for
// a set without area, and for a default.
func (c Conclusion) Defuzzify(by fuzzy.Defuzzifier) (x float64, ok bool) {
	for _, v := range read(c.Fact, (*facts.Fact).Values) {
		// The fact's own value knows each rule's contribution, which a weighted average needs.
		if set := v.Fuzzy(); set != nil && set.Equal(c.Value) {
			var a fuzzy.Aggregator
			v.Gather(&a, by)
			return a.Defuzzify(by)
		}
	}
	return 0, false
}

// Output returns the value of a fuzzy template or, given TEMPLATE.SLOT, of a
// fuzzy slot in the most certain fact, and of those the newest. The error wraps
// [ErrNoConclusion] if there is no fact, or one that is 0 everywhere, and the
// template declares no default.
//
// Conclusions build up: the value is the union of all that rules have concluded
// since the last reset, even from inputs that have been replaced.
func (e *Environment) Output(template string) (Conclusion, error) {
	t, slot, err := e.fuzzyPlace(template)
	if err != nil {
		return Conclusion{}, err
	}
	r := e.readOutput(t, slot)
	if !r.concluded {
		return Conclusion{}, noConclusion(template)
	}
	c := Conclusion{Certainty: r.certainty, Crisp: r.crisp}
	if r.fact != nil {
		c.Fact = Fact{r.fact, e}
		c.Value, _ = e.wrap(r.fact.Slot(slot)).Fuzzy()
	}
	return c, nil
}

// fuzzyPlace finds a fuzzy template, or a template and the index of a fuzzy slot.
func (e *Environment) fuzzyPlace(name string) (*facts.Template, int, error) {
	t, err := e.facts.FuzzyTemplate("PRNTUTIL1", name)
	dot := strings.LastIndexByte(name, '.')
	if err == nil || dot < 0 {
		return t, 0, err
	}
	t = e.facts.Templates.Find(name[:dot])
	if t == nil {
		return nil, 0, err
	}
	slot, err := factlang.SlotNamed(t, name[dot+1:])
	if err == nil && t.Slots[slot].Fuzzy == nil {
		err = hostError("%s is not fuzzy", factlang.Place(t, &t.Slots[slot]))
	}
	return t, slot, err
}

// A reading is an output as a number.
type reading struct {
	concluded        bool
	crisp, certainty float64
	fact             *facts.Fact
}

// readOutput defuzzifies a slot of a template. That of a fuzzy template is 0.
func (e *Environment) readOutput(t *facts.Template, slot int) reading {
	best := t.Newest()
	if t.Len() > 1 {
		best = mostCertain(t)
	}
	if best != nil {
		if x, ok := e.facts.Result(best.Slot(slot)); ok {
			return reading{true, x, best.Certainty(), best}
		}
	}
	x, declared := factlang.Default(t.Slots[slot].Fuzzy.Variable)
	return reading{concluded: declared, crisp: x}
}

// mostCertain takes, of equals, the newest.
func mostCertain(t *facts.Template) (best *facts.Fact) {
	for f := range t.Facts() {
		if best == nil || f.Certainty() >= best.Certainty() {
			best = f
		}
	}
	return best
}
