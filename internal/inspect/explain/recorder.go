package explain

import (
	"fuzzyclips/agenda"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/evidence"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A Mode says how much is recorded.
type Mode uint8

// The modes.
const (
	Off Mode = iota
	// Sparing gives up in a command that makes more assertions than the journal
	// holds, and starts afresh with the next. Recording makes a run two or three
	// times as slow, which is too much to ask of someone who may never ask why.
	Sparing
	// Full always keeps the latest assertions.
	Full
)

// A Recorder listens to the facts and rules of an environment, as their
// [factlang.Recorder] and [rule.Recorder]. The zero value is switched off.
type Recorder struct {
	// Ledger must be set before anything is recorded.
	Ledger *evidence.Ledger

	mode Mode
	// journal is nil while nothing is recorded.
	journal *journal
	// assertions counts those of the present command.
	assertions int
	// gaveUp is set if facts may date from a command in which recording gave up,
	// and missed once an answer has lacked some reasons.
	gaveUp, missed bool
}

// SetMode starts or stops the recording. Stopping drops what was recorded.
func (r *Recorder) SetMode(mode Mode) {
	r.mode = mode
	if mode == Off {
		*r = Recorder{Ledger: r.Ledger}
	} else if r.journal == nil {
		r.journal = newJournal()
	}
}

// Record is SetMode for a user who has asked for all or nothing.
func (r *Recorder) Record(on bool) {
	if on {
		r.SetMode(Full)
	} else {
		r.SetMode(Off)
	}
}

// Recording reports whether anything is recorded.
func (r *Recorder) Recording() bool { return r.journal != nil }

// BeginCommand takes the recording up again, if the last command made it give up.
func (r *Recorder) BeginCommand() {
	r.assertions = 0
	r.SetMode(r.mode)
}

// Forget drops what was recorded, as facts are about to be numbered afresh.
func (r *Recorder) Forget() {
	if r.journal != nil {
		r.journal, r.gaveUp = newJournal(), false
	}
}

// Asserted records the reason for a fact.
func (r *Recorder) Asserted(result, met *facts.Fact, factor float64, from *factlang.Deffacts) {
	if r.journal == nil {
		return
	}
	r.assertions++
	if r.mode == Sparing && r.assertions > capacity {
		// The reasons so far must go too. They would pass for all the reasons of
		// a fact that is asserted again.
		r.journal, r.gaveUp = nil, true
		return
	}
	reason := r.journal.asserted(result, met, factor, from)
	reason.derivation = r.Ledger.Latest()
}

// reasons is that of the journal, and notes if some are missing.
func (r *Recorder) reasons(f *facts.Fact, before int64) (reasons []*Reason, complete bool) {
	reasons, complete = r.journal.reasons(f, before)
	r.missed = r.missed || !complete
	r.update(reasons)
	return reasons, complete
}

// excuse returns a warning if the last answer lacked reasons because the
// recording gave up, and otherwise nil.
func (r *Recorder) excuse() error {
	missed := r.missed
	r.missed = false
	if !missed || !r.gaveUp {
		return nil
	}
	return diag.Warn(reader.Pos{}, "FUZZYWHY2",
		"a command made more than %d assertions, and to keep it fast they were not recorded", capacity).
		WithHint("call (set-explain TRUE), and then reset and run again")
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
