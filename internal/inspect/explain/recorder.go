package explain

import (
	"fuzzyclips/agenda"
	"fuzzyclips/facts"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

// A Recorder listens to the facts and rules of an environment, as their
// [factlang.Recorder] and [rule.Recorder]. The zero value is switched off.
type Recorder struct {
	// journal is nil while nothing is recorded.
	journal *journal
}

// Record starts or stops the recording. Stopping drops what was recorded.
func (r *Recorder) Record(on bool) {
	if !on {
		r.journal = nil
	} else if r.journal == nil {
		r.journal = newJournal()
	}
}

// Recording reports whether anything is recorded.
func (r *Recorder) Recording() bool { return r.journal != nil }

// Forget drops what was recorded, as facts are about to be numbered afresh.
func (r *Recorder) Forget() {
	if r.journal != nil {
		r.journal = newJournal()
	}
}

// Asserted records the reason for a fact.
func (r *Recorder) Asserted(result, met *facts.Fact, factor float64, from *factlang.Deffacts) {
	if r.journal != nil {
		r.journal.asserted(result, met, factor, from)
	}
}

// Firing adds to the history of a rule.
func (r *Recorder) Firing(f *rule.Firing) {
	if r.journal != nil {
		r.journal.fired(f)
	}
}

// Concluding notes what a rule is about to assert.
func (r *Recorder) Concluding(f *rule.Firing, values []value.Value, stated float64) {
	if r.journal != nil {
		r.journal.concluding(f, values, stated)
	}
}

// Discarded adds to the history of a rule.
func (r *Recorder) Discarded(a *agenda.Activation, threshold float64) {
	if r.journal != nil {
		r.journal.discarded(a, threshold)
	}
}
