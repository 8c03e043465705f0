package rule

import (
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/certainty"
	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/condition"
)

// Most rules of a fuzzy controller do nothing but conclude terms. Each firing
// replaces the output's fact by a merged one, which the next replaces in turn
// before any rule has used it. So such rules fire in a burst: they only note
// their contributions, and at its end each output gets the one fact that would
// have been left, under the index that it would have had.
//
// No code of the program runs during a burst, and it forms only if nothing is
// watching. So nobody can tell. Once bursts have become a habit, the network
// puts those rules in a bank, and they need no activations either.

// A burst is the state of one, which the engine keeps for its memory.
type burst struct {
	// outputs are those that have contributions.
	outputs []*output
	// assertions counts the contributions to all of them.
	assertions int
	// unbanked counts the bursts since the last try to form a bank, and tries those.
	unbanked, tries int
}

// canBurst reports whether nothing looks at single firings.
func (r *run) canBurst() bool {
	return r.statistics == nil && !r.m.Timing && r.SalienceEvaluation != EveryCycle &&
		r.Agenda.Strategy() != agenda.Random && !r.recorder.Recording() && !r.host.HearsFirings()
}

// fireBurst fires an activation and those after it at its salience, for as long
// as they can join. It reports whether it has taken the first off the agenda.
func (r *run) fireBurst(first *agenda.Activation) (bool, error) {
	if !r.canBurst() {
		return false, nil
	}
	for a, goesOn := first, true; a != nil && goesOn; {
		next := a.Following()
		if a.Basis == nil {
			goesOn = r.admitDue(a)
		} else {
			goesOn = r.admit(a)
		}
		a = next
	}
	if first.Pending() {
		return false, nil
	}
	err := r.endBurst()
	r.considerBank()
	return true, err
}

// admit lets an activation join the burst, and reports whether it could.
func (r *run) admit(a *agenda.Activation) bool {
	alternative := AlternativeOf(a)
	if !r.joins(alternative.Owner, a) {
		return false
	}
	if r.Agenda.Take(a) {
		r.firing.begin(alternative, a.Certainty, a.Basis.(*rete.Token))
		r.contribute()
	}
	return true
}

// admitDue is admit for the rules that a place stands for. From the first that
// cannot join, they are left as activations.
func (r *run) admitDue(place *agenda.Activation) bool {
	due, ok := r.Network.Due(place)
	if !ok {
		return false
	}
	f, count := &r.firing, 0
	for _, seat := range due {
		alternative := seat.Rule.Definition.(*Alternative)
		if !r.joins(alternative.Owner, place) {
			break
		}
		count++
		f.Alternative, f.Certainty, f.strength = alternative, seat.Rule.Certainty, -1
		f.Entities = seat.AppendEntities(f.Entities[:0])
		if r.Agenda.Threshold == 0 || r.Agenda.Admits(f.Premise(true).Factor()*f.Certainty) {
			r.contribute()
		}
	}
	r.Network.TakeDue(place, count)
	return count == len(due)
}

// joins reports whether a rule can be part of a burst during the turn of an activation.
func (r *run) joins(rule *Rule, turn *agenda.Activation) bool {
	switch limits := &r.m.Limits; {
	case rule.conclusions == nil || rule.watchFirings || rule.Breakpoint:
		return false
	case r.fired == r.Limit || limits.Firings > 0 && r.fired >= int64(limits.Firings):
		return false
	case limits.Facts > 0 && r.facts.Base.Len()+len(r.burst.outputs)+len(rule.conclusions) > limits.Facts:
		return false
	}
	for i := range rule.conclusions {
		if o := rule.conclusions[i].output; len(o.parts) == 0 && !o.canWait(turn, r.Conditions.Alpha) {
			return false
		}
	}
	return true
}

// contribute notes the conclusions of the rule whose firing has begun.
func (r *run) contribute() {
	b, f := &r.burst, &r.firing
	r.fired++
	w, conclusions := f.Weakening(), f.Alternative.Owner.conclusions
	for i := range conclusions {
		c := &conclusions[i]
		o := c.output
		if len(o.parts) == 0 {
			b.outputs, o.factor = append(b.outputs, o), 0
		}
		b.assertions++
		o.parts, o.latest = append(o.parts, w.Of(c.Value)), b.assertions
		o.factor = certainty.Merge(o.factor, f.certainty(true, c.Factor))
	}
}

// considerBank tries to form a bank now and then. That takes a look at every
// rule, so it waits about twice as long after each try, and never a fixed number
// of bursts, which could always fall on the wrong stage of a program's cycle.
func (e *Engine) considerBank() {
	b := &e.burst
	if e.Network.HasBank() {
		return
	}
	if b.unbanked++; b.unbanked <= 1<<min(b.tries, 30)+b.tries {
		return
	}
	b.unbanked, b.tries = 0, b.tries+1
	var ends []*rete.End
	for _, r := range e.All() {
		for _, a := range r.Alternatives {
			if r.conclusions != nil && !slices.ContainsFunc(a.Outline, isCrisp) {
				ends = append(ends, a.End)
			}
		}
	}
	e.Network.FormBank(ends)
}

func isCrisp(o condition.Outline) bool {
	t, _ := o.Subject.(*facts.Template)
	return t == nil || t.Variable == nil
}

func (r *run) endBurst() (err error) {
	b, done := &r.burst, 0
	if len(b.outputs) > 1 {
		slices.SortFunc(b.outputs, func(a, b *output) int { return a.latest - b.latest })
	}
	for _, o := range b.outputs {
		fact, failure := r.facts.Base.ConcludeAll(o.template, o.parts, o.factor, o.latest-done-1)
		if failure = diag.Chain(failure, r.facts.CheckSets(fact.Values())); failure != nil {
			err = diag.Chain(err, r.afterLast(failure))
		}
		o.parts, done = o.parts[:0], o.latest
	}
	b.outputs, b.assertions = b.outputs[:0], 0
	return err
}
