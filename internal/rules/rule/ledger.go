package rule

import "fuzzyclips/agenda"

// A Ledger follows how conclusions get their certainty, under a model that keeps those up to date.
type Ledger interface {
	// Turn is called when the turn of an activation has come, before the threshold judges it.
	Turn(*agenda.Activation)
	// Dropped is told of one that was below the threshold.
	Dropped(*agenda.Activation)
}

// takeOff takes an activation off the agenda, and reports whether it is certain enough to fire.
func (r *run) takeOff(a *agenda.Activation) bool {
	if r.Ledger == nil {
		return r.Agenda.Take(a)
	}
	r.Ledger.Turn(a)
	admitted := r.Agenda.Take(a)
	if !admitted {
		r.Ledger.Dropped(a)
	}
	return admitted
}
