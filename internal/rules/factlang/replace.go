package factlang

import (
	"errors"
	"slices"

	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/dialect"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Replace is what modify does once it has the values of all slots. Its results
// are those of [Language.Add].
func (l *Language) Replace(old *facts.Fact, values []value.Value) (f *facts.Fact, added bool, err error) {
	if l.m.Dialect.ModifiesInPlace {
		return l.revise(old, values)
	}
	retractErr := l.Base.Retract(old)
	f, added, err = l.Add(old.Template(), values, certainty.Certain)
	return f, added, diag.Chain(retractErr, err)
}

// A revision is a fact that is being modified in place, with the slots that stay the same.
type revision struct {
	fact *facts.Fact
	kept []bool
}

// revise modifies a fact in place. The variables of the firing rule are copies,
// and so keep their values. Whatever else must go on seeing the fact as it was
// matched is handed its former self.
func (l *Language) revise(f *facts.Fact, values []value.Value) (result *facts.Fact, added bool, err error) {
	// Reading the certainty brings it up to date, which must come before the rule concludes from it.
	before := f.Certainty()
	w, factor := l.firing.Conclude(f.Template(), values, certainty.Certain)
	for i, v := range values {
		if v.Is(value.FuzzyValues) && w.Strength < 1 {
			values[i] = value.Value{}.Merge(1, w.Of(v))
		}
	}
	if !f.Retracted() && factor == before && slices.EqualFunc(values, f.Values(), value.Value.Equal) {
		return f, false, nil
	}
	if err := l.network.CheckIdle("FACTMNGR1", "a fact cannot be modified"); err != nil {
		return nil, false, err
	}
	former := f.Former()
	l.firing.Supersede(f, former)
	l.recorder.Supersede(f, former)
	if f.Template().Watched {
		defer func(outer revision) { l.revising = outer }(l.revising)
		l.revising = revision{f, make([]bool, len(values))}
		for i, v := range f.Values() {
			l.revising.kept[i] = v.Equal(values[i])
		}
	}
	result, added, err = l.Base.Modify(f, values, factor)
	if added {
		err = l.checkAdded(result, err)
	}
	return result, added, err
}

// unchangedFacts counts the calls of modify that have changed nothing, and yet have made
// a new fact. The place is that of the latest.
type unchangedFacts struct {
	count int64
	pos   reader.Pos
}

// ExplainLoop is told how each run has ended. If it was cut short while most of
// its firings were modifying a fact to no effect, it says so in the hint.
func (l *Language) ExplainLoop(err error, fired int64) {
	const fewest = 10
	unchanged := l.unchanged
	l.unchanged = (unchangedFacts{})
	if err == nil {
		return
	}
	if d, ok := errors.AsType[*diag.Diagnostic](err); ok && diag.IsAbort(d) && unchanged.count >= max(fewest, fired/2) {
		where := "a modify"
		if unchanged.pos.IsValid() {
			where = "the modify at " + unchanged.pos.String()
		}
		d.Hint = where + " changes nothing, but makes a new fact that activates rules again; " +
			"test in the pattern that there is something to change or, " + dialect.Advice
	}
}

// StaleHint adds the likely cure to an error about the address of a retracted fact.
func (l *Language) StaleHint(d *diag.Diagnostic, f *facts.Fact) *diag.Diagnostic {
	switch {
	case !isChangeable(f.Template()):
		return d.WithHint("read what you need before the fact is retracted or, if it is fuzzy, merged with another")
	case l.m.Dialect.ModifiesInPlace:
		return d.WithHint("read what you need before the retract; " +
			"a modify that makes a fact equal to another also retracts it")
	}
	return d.WithHint("read what you need before the retract or modify, "+
		"or keep the address that modify returns; %s", dialect.Advice)
}
