package clp

import (
	"context"
	"errors"
	"fmt"

	"fuzzyclips/certainty"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// SetInput makes the crisp number x the value of a fuzzy template. Unlike an
// assert, it replaces the earlier value rather than merging with it.
func (e *Environment) SetInput(ctx context.Context, template string, x float64) error {
	return e.do(ctx, func() error {
		t, err := e.facts.FuzzyTemplate("PRNTUTIL1", template)
		if err != nil {
			return err
		}
		v, err := crisp(t, x)
		if err != nil {
			return err
		}
		for old := range t.Facts() {
			err = e.facts.Base.Retract(old)
		}
		_, assertErr := e.assert(t, []value.Value{v}, certainty.Certain)
		return diag.Chain(err, assertErr)
	})
}

// ErrNoConclusion says that no rule has concluded anything about a fuzzy template.
var ErrNoConclusion = errors.New("no rule concluded anything")

// A Conclusion is what the rules have said about a fuzzy template.
type Conclusion struct {
	// Fact holds the Value. Retract it to start the next step afresh.
	Fact      Fact
	Value     fuzzy.Value
	Certainty float64
	// Crisp is the centre of gravity or, for a set of nothing but spikes, the
	// mean of the highest.
	Crisp float64
}

// Output returns the value of a fuzzy template. The error wraps
// [ErrNoConclusion] if it has no fact, or one that is 0 everywhere.
func (e *Environment) Output(template string) (Conclusion, error) {
	t, err := e.facts.FuzzyTemplate("PRNTUTIL1", template)
	if err != nil {
		return Conclusion{}, err
	}
	for f := range t.Facts() {
		if v, _ := e.wrap(f.Slot(0)).Fuzzy(); v.Set.Height() > 0 {
			return Conclusion{Fact{f, e}, v, f.Certainty(), v.Variable.Defuzzify(v.Set)}, nil
		}
	}
	return Conclusion{}, fmt.Errorf("%w about %s", ErrNoConclusion, template)
}
