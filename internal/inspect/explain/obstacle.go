package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/reader"
)

// A Cause is a kind of obstacle.
type Cause int

// The causes.
const (
	Unmatched Cause = iota
	BelowThreshold
	AlreadyFired
	OutOfFocus
	OnAgenda
)

// An Obstacle is what keeps a rule from firing.
type Obstacle struct {
	Cause Cause
	// Condition is set if the cause is Unmatched.
	Condition reader.Pos
	// Message is about the condition or else, starting with a verb, the rule.
	Message string
	// Details has a line for each of the facts that came closest.
	Details []string

	wants []want
	// isLack is set if the obstacle is only that a template has no fact.
	isLack bool
}

// String returns the message and its details on one line.
func (o *Obstacle) String() string {
	if o.Details == nil {
		return o.Message
	}
	return o.Message + ": " + strings.Join(o.Details, "; ")
}

// key is the same for obstacles that one explanation serves.
func (o *Obstacle) key() string {
	if o.isLack {
		return o.Message + o.wants[0].constants()
	}
	return oneLine(o.Condition) + o.String()
}

// WhyNot returns at least one obstacle. If the rule has matches, the obstacles
// say what became of them, one for each cause. If not, they name the first
// condition that fails in each of its alternatives.
func (e *Explainer) WhyNot(r *rule.Rule) ([]Obstacle, error) {
	network := e.rules.Network
	if err := cmp.Or(network.CheckIdle(rete.BusyID, "a rule cannot be explained"), network.Resume()); err != nil {
		return nil, err
	}
	e.Ledger.Settle()
	var matches []*agenda.Activation
	for _, a := range r.Alternatives {
		matches = append(matches, a.End.Activations()...)
	}
	if len(matches) > 0 {
		return e.fates(r, matches), nil
	}
	// Names in the rule's text mean what they do in its module.
	modules := e.m.Modules
	defer func(current *construct.Module) { modules.Current = current }(modules.Current)
	modules.Current = r.Module
	var obstacles []Obstacle
	for _, a := range r.Alternatives {
		s := search{Explainer: e, alternative: a}
		o, found := s.firstFailure(a.Outline, a.End.Stages())
		if found && !slices.ContainsFunc(obstacles, func(known Obstacle) bool { return known.Condition == o.Condition && known.key() == o.key() }) {
			obstacles = append(obstacles, o)
		}
	}
	if obstacles == nil {
		obstacles = []Obstacle{unmatched(r.Pos, "it has not seen the facts that were asserted before it was defined")}
	}
	return obstacles, e.m.Poll()
}

// fates sorts the complete matches of a rule by what became of them.
func (e *Explainer) fates(r *rule.Rule, matches []*agenda.Activation) (obstacles []Obstacle) {
	var fired, pending []*agenda.Activation
	var discards, doomed []discard
	for _, a := range matches {
		d, below := e.judge(r, a)
		switch {
		case below && a.Pending():
			doomed = append(doomed, d)
		case below:
			discards = append(discards, d)
		case a.Pending():
			pending = append(pending, a)
		default:
			fired = append(fired, a)
		}
	}
	add := func(cause Cause, format string, args ...any) {
		obstacles = append(obstacles, Obstacle{Cause: cause, Message: fmt.Sprintf(format, args...)})
	}
	if pending != nil {
		obstacles = append(obstacles, e.wait(r, pending))
	}
	if doomed != nil {
		add(BelowThreshold, "will be discarded on %s", some(doomed, discard.String))
	}
	if discards != nil {
		add(BelowThreshold, "was discarded on %s", some(discards, discard.String))
	}
	if fired != nil {
		add(AlreadyFired, "has already fired on %s, and fires once for each match", some(fired, basisOf))
	}
	return obstacles
}

// judge reports whether the threshold has held an activation back, or will.
// Without a record of its turn, it goes by the threshold as it is now.
func (e *Explainer) judge(r *rule.Rule, a *agenda.Activation) (d discard, below bool) {
	d, h := discardOf(a, e.rules.Agenda.Threshold), e.journal.historyOf(r)
	if !a.Pending() {
		for _, recorded := range slices.Backward(h.discards) {
			if recorded.basis == d.basis {
				return recorded, true
			}
		}
		if h.firings > 0 && len(h.discards) < keptDiscards {
			return d, false
		}
	}
	return d, d.facts*d.rule < d.threshold
}

func (d discard) String() string {
	return fmt.Sprintf("%s: CF %s = rule %s * facts %s is below the threshold %s",
		d.basis, number(d.facts*d.rule), number(d.rule), number(d.facts), number(d.threshold))
}

func basisOf(a *agenda.Activation) string { return a.Basis.String() }

// wait says what the pending activations of a rule are waiting for.
func (e *Explainer) wait(r *rule.Rule, pending []*agenda.Activation) Obstacle {
	activated := "is on the agenda for " + some(pending, basisOf)
	queue, focused := e.rules.QueueOf(r.Module), e.rules.Agenda.Focused()
	switch {
	case focused == queue || focused == nil && r.Module.Name == "MAIN":
	case slices.Contains(e.rules.Agenda.FocusStack(), queue):
		return Obstacle{Cause: OutOfFocus, Message: fmt.Sprintf("%s, and waits until module %s leaves the focus", activated, focused.Module())}
	default:
		return Obstacle{Cause: OutOfFocus, Message: fmt.Sprintf("%s, and waits for (focus %s)", activated, r.Module.Name)}
	}
	var ahead []*agenda.Activation
	for a := range queue.All() {
		if rule.AlternativeOf(a).Owner == r {
			break
		}
		ahead = append(ahead, a)
	}
	if ahead == nil {
		return Obstacle{Cause: OnAgenda, Message: activated + ", and is the next to fire"}
	}
	return Obstacle{Cause: OnAgenda, Message: fmt.Sprintf("%s, behind %s: %s", activated, diag.Count(len(ahead), "activation"),
		some(ahead, func(a *agenda.Activation) string { return a.Rule.Name }))}
}
