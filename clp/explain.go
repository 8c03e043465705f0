package clp

import (
	"context"
	"iter"

	"fuzzyclips/internal/inspect/explain"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/object/instance"
	"fuzzyclips/internal/rules/evidence"
	"fuzzyclips/reader"
)

func (e *Environment) installExplanations(recorder *explain.Recorder, mode explain.Mode) {
	x := explain.Install(e.m, e.facts, e.rules, recorder, explained{e})
	x.SetMode(mode)
	e.explainer = x
	e.parts = append(e.parts, eval.Lifecycle{Clear: x.Forget, Empty: func() error {
		x.Forget()
		return nil
	}})
}

// explained is the environment as an [explain.Program].
type explained struct{ home *Environment }

func (x explained) Index() *index.Index { return x.home.index() }

func (x explained) Instances() iter.Seq[*instance.Instance] { return x.home.objects.instances.All() }

// An Explanation says how a fact came about.
type Explanation struct {
	// Reasons holds each assertion of the fact, oldest first. A fuzzy fact is
	// the union of them, and their certainties combine by the model.
	Reasons []Reason
	// Complete is false if earlier assertions were not recorded, or have made
	// room for newer ones.
	Complete bool
}

// A Reason is one assertion of a fact.
type Reason struct {
	// Source is the defrule or deffacts that made it, or else zero.
	Source Construct
	// Certainty is that of this assertion alone. Strength is the degree to which
	// the rule's fuzzy conditions held together, or 1 if it has none, times the
	// rule's weight.
	Certainty, Strength float64
	Premises            []Premise
	// Uncounted is set if the assertion is no evidence under the model max or
	// mycin: it repeats a match, has lost its logical support, or was loaded.
	Uncounted bool

	recorded *explain.Reason
}

// A Premise is a condition of a rule that fired, with what met it.
type Premise struct {
	Condition reader.Pos
	// Matched is the address of a fact or instance. It is void for a condition
	// such as a not.
	Matched Value
	// Certainty is what Matched had at the time or, under the model max or mycin,
	// what it gives now. Degree is how far it overlaps the pattern, or 1 if that is crisp.
	Certainty, Degree float64

	recorded *explain.Premise
	home     *Environment
}

// Why explains a fact, even a retracted one, from what has been recorded since
// the last reset. See [WithExplanations].
func (e *Environment) Why(f Fact) Explanation { return e.explanation(e.explainer.Why(f.f)) }

// Why explains the certainty that the premise has. Following premises always
// comes to an end, even where facts rest on each other.
func (p Premise) Why() Explanation {
	if p.home == nil {
		return Explanation{}
	}
	return p.home.explanation(p.home.explainer.Behind(p.recorded))
}

func (e *Environment) explanation(reasons []*explain.Reason, complete bool) Explanation {
	x := Explanation{Complete: complete}
	for _, r := range reasons {
		reason := Reason{Certainty: r.Certainty, Strength: r.Strength, recorded: r}
		reason.Uncounted = r.Standing != evidence.Counted
		if r.Source != nil {
			reason.Source = describe(r.Source)
		}
		for i := range r.Premises {
			p := &r.Premises[i]
			premise := Premise{Condition: p.Condition, Certainty: p.Certainty, Degree: p.Degree(), recorded: p, home: e}
			if p.Matched != nil {
				premise.Matched = e.wrap(p.Matched.Address())
			}
			reason.Premises = append(reason.Premises, premise)
		}
		x.Reasons = append(x.Reasons, reason)
	}
	return x
}

// An Obstacle is what keeps a rule from firing.
type Obstacle struct {
	Cause Cause
	// Condition is the one that fails, if the cause is [Unmatched].
	Condition reader.Pos
	// Message gives the particulars in words.
	Message string
}

// A Cause is a kind of [Obstacle].
type Cause int

// The causes.
const (
	Unmatched      = Cause(explain.Unmatched)      // a condition fails
	BelowThreshold = Cause(explain.BelowThreshold) // a match is too uncertain
	AlreadyFired   = Cause(explain.AlreadyFired)   // a match has had its turn
	OutOfFocus     = Cause(explain.OutOfFocus)     // the rule's module is not in focus
	OnAgenda       = Cause(explain.OnAgenda)       // a match waits for its turn
)

// WhyNot returns what keeps a rule from firing, and needs no recording. For a
// rule that has no match it names the first condition that fails, with each
// choice of an or. Otherwise it says what became of the matches.
func (e *Environment) WhyNot(ctx context.Context, rule string) ([]Obstacle, error) {
	var obstacles []Obstacle
	err := e.do(ctx, func() error {
		r, err := e.rules.Require(rule)
		if err != nil {
			return err
		}
		found, err := e.explainer.WhyNot(r)
		for _, o := range found {
			obstacles = append(obstacles, Obstacle{Cause(o.Cause), o.Condition, o.String()})
		}
		return err
	})
	return obstacles, err
}
