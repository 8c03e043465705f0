package rule

import (
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/certainty"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
)

// Most rules of a fuzzy controller do nothing but conclude terms. Each firing
// replaces the output's fact by a merged one, which the next replaces in turn
// before any rule has used it. So such rules fire in a burst: they only note
// their contributions, and at its end each output gets the one fact that would
// have been left, under the index that it would have had.
//
// No code of the program runs during a burst, and it forms only if nothing is
// watching. So nobody can tell.

// A burst is the state of one, which the engine keeps for its memory.
type burst struct {
	// outputs are those that have contributions.
	outputs []*output
	// assertions counts the contributions to all of them.
	assertions int
}

// canBurst reports whether nothing looks at single firings.
func (r *run) canBurst() bool {
	return !r.m.Plain && r.Ledger == nil && r.statistics == nil && !r.m.Timing && r.SalienceEvaluation != EveryCycle &&
		r.Agenda.Strategy() != agenda.Random && !r.recorder.Recording() && !r.host.HearsFirings()
}

// fireBurst fires an activation and those after it at its salience, for as long
// as they can join. It reports whether it has taken the first off the agenda.
func (r *run) fireBurst(first *agenda.Activation) (bool, error) {
	if !r.canBurst() {
		return false, nil
	}
	for a := first; a != nil && !a.IsPlace(); {
		next := a.Following()
		if !r.admit(a) {
			break
		}
		a = next
	}
	if first.Pending() {
		return false, nil
	}
	return true, r.endBurst()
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

// joins reports whether a rule can be part of a burst during the turn of an activation.
func (r *run) joins(rule *Rule, turn *agenda.Activation) bool {
	limits := &r.m.Limits
	switch {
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
	w := f.Weakening()
	conclusions := f.Alternative.Owner.conclusions
	for i := range conclusions {
		c := &conclusions[i]
		o := c.output
		if len(o.parts) == 0 {
			b.outputs = append(b.outputs, o)
			o.factor = 0
		}
		b.assertions++
		o.parts = append(o.parts, w.Of(c.Value))
		o.latest = b.assertions
		o.factor = certainty.Merge(o.factor, f.certainty(true, c.Factor))
	}
}

func (r *run) endBurst() (err error) {
	b, done := &r.burst, 0
	if len(b.outputs) > 1 {
		slices.SortFunc(b.outputs, func(a, b *output) int { return a.latest - b.latest })
	}
	for _, o := range b.outputs {
		fact, failure := r.facts.Base.ConcludeAll(o.template, o.parts, o.factor, o.latest-done-1)
		failure = diag.Chain(failure, r.facts.CheckSets(fact.Values()))
		if failure != nil {
			err = diag.Chain(err, r.afterLast(failure))
		}
		o.parts, done = o.parts[:0], o.latest
	}
	b.outputs, b.assertions = b.outputs[:0], 0
	return err
}
