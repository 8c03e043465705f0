package factlang

import (
	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/value"
)

// Defuzzify is [fuzzy.Aggregator.Defuzzify] for a fuzzy value.
func (l *Language) Defuzzify(v value.Value, by fuzzy.Defuzzifier) (x float64, ok bool) {
	v.Gather(&l.aggregator, by)
	return l.aggregator.Defuzzify(by)
}

// Result returns the number that a fuzzy value stands for, by the defuzzifier
// of its template. There is none if the value is 0 everywhere.
func (l *Language) Result(v value.Value) (x float64, ok bool) {
	by := v.Variable().Defuzzifier()
	x, ok = l.Defuzzify(v, by)
	if ok && by != fuzzy.MeanOfPeaks {
		return x, true
	}
	v.Gather(&l.aggregator, fuzzy.MeanOfPeaks)
	return l.aggregator.Result(by)
}

// Default returns the result that a variable declares for when no rule
// concludes anything, if it does.
func Default(v *fuzzy.Variable) (x float64, ok bool) {
	if v.Method == nil || v.Method.Default == nil {
		return 0, false
	}
	return *v.Method.Default, true
}

// ClampHint is the cure for a measurement outside its universe.
const ClampHint = "to take the nearer limit instead, put (declare (bounds clamp)) before the terms of the deftemplate"

// Measurement returns a number as a value of a fuzzy template: a spike, or a
// triangle that reaches spread to each side.
func Measurement(t *facts.Template, x, spread float64) (value.Value, error) {
	if v := t.Variable; spread >= 0 && v.Contains(x-spread) && v.Contains(x+spread) {
		return value.Reading(v, x-spread, x, x+spread), nil
	}
	set, err := t.Variable.Crisp(x, spread)
	if err != nil {
		return value.Void, diag.New(diag.FuzzySetID, "this is no value of %s: %w", t.Name, err)
	}
	return value.Fuzzy(t.Variable.Value(set)), nil
}
