package rule

import (
	"fuzzyclips/agenda"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rete"
	"fuzzyclips/internal/value"
)

// A Host is the environment's part in a run. An error from it ends the run.
type Host interface {
	RunStarts() error
	// RunStops is called however the run ends.
	RunStops() error
	// Fired is called after the actions of each rule.
	Fired(*Firing) error
	// HearsFirings reports whether Fired does anything.
	HearsFirings() bool
	// Idle is called when no rule is ready, and reports whether it has done
	// something that may have changed that. If told to wait, it does so until
	// it has, or the machine is interrupted.
	Idle(wait bool) (bool, error)
	// Progress returns where to note how far a run has come, or nil.
	Progress() *Progress
	// Instances returns the number of instances, for the statistics.
	Instances() int
}

// A Recorder keeps track of what rules do, so that it can be explained.
type Recorder interface {
	// Recording reports whether the other methods do anything.
	Recording() bool
	// Firing is called before the actions of each rule.
	Firing(*Firing)
	// Concluding is shown the values and certainty of a fact as the actions
	// state them, before the firing weakens them.
	Concluding(f *Firing, values []value.Value, stated float64)
	// Discarded is told of an activation that was below the threshold.
	Discarded(a *agenda.Activation, threshold float64)
}

// Unlimited is the limit of a run that ends only when the agenda is empty.
const Unlimited = -1

// Halt ends the run once the firing rule's actions are done.
func (e *Engine) Halt() { e.halted = e.running }

// Running reports whether a run is going on.
func (e *Engine) Running() bool { return e.running }

// A Plan says how a run goes.
type Plan struct {
	// Limit is the most rules to fire, or [Unlimited].
	Limit int64
	// Waits keeps an empty agenda from ending the run.
	Waits bool
	// Remarks allows what CLIPS prints about the limit.
	Remarks bool
}

// Run fires rules, and returns how many fired. Within a run it does nothing.
func (e *Engine) Run(plan Plan) (fired int64, err error) {
	if e.running {
		return 0, nil
	}
	if err := e.Network.CheckIdle(rete.BusyID, "rules cannot be run"); err != nil {
		return 0, err
	}
	e.running, e.halted = true, false
	defer func() { e.running, e.halted = false, false }()
	r := run{Engine: e, Plan: plan}
	if e.watchStatistics.On {
		r.statistics = e.newStatistics()
		defer func() { r.statistics.print(fired) }()
	}
	err = e.host.RunStarts()
	if err == nil {
		err = r.cycle()
	}
	e.facts.ExplainLoop(err, r.fired)
	if focused := e.Agenda.Focused(); focused != nil {
		tracer{e}.enter(focused)
	}
	// CLIPS compares what is left of the limit with the number fired, and so
	// prints this when exactly half the limit was used.
	if plan.Remarks && plan.Limit-r.fired == r.fired {
		e.m.IO.Out.Print("rule firing limit reached\n")
	}
	return r.fired, diag.Chain(err, e.host.RunStops())
}

// A run is one call of [Engine.Run].
type run struct {
	*Engine
	Plan
	fired      int64
	statistics *statistics
}

func (r *run) cycle() error {
	progress := r.host.Progress()
	defer progress.note(0, nil)
	for {
		progress.note(r.fired, &r.firing)
		a, err := r.next()
		if err != nil {
			return r.blameLast(err)
		}
		if r.halted || r.fired == r.Limit {
			// The run ends anyway, but CLIPS still names a breakpoint that comes next.
			r.breaksAt(a)
			return nil
		}
		var goOn bool
		if a == nil {
			goOn, err = r.host.Idle(r.Waits)
		} else {
			goOn, err = r.take(a)
		}
		if err != nil && !diag.IsAbort(err) {
			// As after a halt, the modules that have nothing to fire leave the focus.
			a, later := r.next()
			r.breaksAt(a)
			return diag.Chain(err, later)
		}
		if err != nil || !goOn {
			return err
		}
	}
}

// breaksAt reports whether the next activation, which may be nil, is at a
// breakpoint, and says so. The first of a run is not, or no run could go on from there.
func (r *run) breaksAt(next *agenda.Activation) bool {
	if next == nil || r.fired == 0 || !AlternativeOf(next).Owner.Breakpoint {
		return false
	}
	r.m.IO.Out.Printf("Breaking on rule %s.\n", next.Rule.Name)
	return true
}

// blameLast names the rule that fired last, if an interrupt or a limit has
// stopped the run between two firings. That rule is the likely cause of a loop.
func (r *run) blameLast(err error) error {
	if r.fired == 0 || !diag.IsAbort(err) {
		return err
	}
	return r.afterLast(err)
}

// afterLast places an error in the rule that fired last.
func (r *run) afterLast(err error) error {
	last := r.firing.Alternative.Owner
	return diag.Inside(diag.Locate(err, last.Pos), last.Title()+", which fired last", last.Pos)
}

// next returns the activation whose turn it is, or nil.
func (r *run) next() (*agenda.Activation, error) {
	if err := r.m.Poll(); err != nil {
		return nil, err
	}
	if r.Agenda.Focused() == nil {
		r.Agenda.Focus(r.mainQueue)
	}
	if r.Ledger != nil && r.Agenda.Threshold > 0 {
		// A dropped activation can be woken only if its matching was not put off.
		r.Network.CatchUp()
	}
	return r.Network.Peek()
}

// take gives an activation its turn, and reports whether the run goes on.
func (r *run) take(a *agenda.Activation) (bool, error) {
	alternative := AlternativeOf(a)
	if alternative.Owner.conclusions != nil {
		if fired, err := r.fireBurst(a); fired {
			return true, err
		}
	}
	most := r.m.Limits.Firings
	switch {
	case r.breaksAt(a):
		return false, nil
	case most > 0 && r.fired >= int64(most):
		return false, diag.Limit("the run has reached the limit of %d firings", most)
	case r.takeOff(a):
		return true, r.fire(alternative, a)
	}
	r.recorder.Discarded(a, r.Agenda.Threshold)
	return true, nil
}

func (r *run) fire(alternative *Alternative, a *agenda.Activation) error {
	rule := alternative.Owner
	r.fired++
	if rule.watchFirings {
		r.m.IO.Out.Printf("FIRE %4d %s: %s\n", r.fired, rule.Name, a.Basis)
	}
	err := r.execute(alternative, a)
	if eval.Return.Is(err) {
		r.Agenda.Unfocus(alternative.scheduled.Queue)
	} else if err != nil {
		return diag.Inside(err, alternative.Title()+", fired on "+r.firing.Basis(), rule.Pos)
	}
	if r.statistics != nil {
		r.statistics.sample()
	}
	if err := r.host.Fired(&r.firing); err != nil {
		return r.blameLast(err)
	}
	if r.SalienceEvaluation == EveryCycle {
		return r.blameLast(r.RefreshSalience(r.m.Modules.All()...))
	}
	return nil
}

// execute runs the actions. All that they need is copied out of the token
// first, since they may delete it.
func (e *Engine) execute(alternative *Alternative, a *agenda.Activation) error {
	m := e.m
	rule := alternative.Owner
	defer rule.Hold()()
	token := a.Basis.(*rete.Token)
	frame := m.Push(rule.actions.Size)
	for i := range alternative.loads {
		l := &alternative.loads[i]
		frame[l.slot] = token.Value(&l.from)
	}
	e.firing.begin(alternative, a.Certainty, token)
	e.recorder.Firing(&e.firing)
	e.Network.BeginFiring(&alternative.End, token)
	module := m.Modules.Current
	m.Modules.Current, e.firing.active = rule.Module, true
	m.Depth++

	_, err := rule.actions.Run(m, frame)

	m.Depth--
	m.Modules.Current, e.firing.active = module, false
	e.Network.EndFiring()
	m.Pop(frame)
	return err
}
