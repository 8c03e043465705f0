package fuzzyops

import (
	"slices"

	"fuzzyclips/certainty"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

func (o *operations) fuzzify(c eval.Call) (value.Value, error) {
	t, err := o.template(c, 0)
	if err != nil {
		return eval.Fail(err)
	}
	spread := 0.0
	if len(c.Args) > 2 {
		spread = c.Args[2].Float()
	}
	reading, err := factlang.Measurement(t, c.Args[1].Float(), spread)
	if err != nil {
		if !t.Variable.Contains(c.Args[1].Float()) {
			err = diag.From(err).WithHint(factlang.ClampHint)
		}
		return eval.Fail(err)
	}
	// What a rule weakens is a conclusion, and those are meant to merge.
	earlier, firing := t.Newest(), o.rules.Firing()
	isReading := !firing.Active() || firing.Strength() == 1
	result, err := o.facts.Assert(t, []value.Value{reading}, certainty.Certain)
	if earlier != nil && earlier.Retracted() && isReading && !o.warnedOfMerge &&
		!slices.Equal(earlier.Fuzzy().Set, reading.Fuzzy().Set) {
		o.warnedOfMerge = true
		c.Report(diag.Warn(c.Site.Pos, "FUZZYMERGE1",
			"this reading of %s was merged with the earlier one, %s, so both now count", t.Name, earlier.Label()).
			WithHint("to start from the new reading alone, (reset) before fuzzify, which also drops what was " +
				"concluded from the old one"))
	}
	return result, err
}
