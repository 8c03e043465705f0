package clp

import (
	"cmp"
	"context"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/rule"
)

// NoLimit lets [Environment.Run] fire any number of rules.
const NoLimit = rule.Unlimited

// Run fires rules until none is ready, limit have fired, one halts or fails,
// or ctx ends. It returns how many fired. Within a run it does nothing.
func (e *Environment) Run(ctx context.Context, limit int) (fired int, err error) {
	return e.run(ctx, rule.Plan{Limit: int64(max(limit, NoLimit))})
}

// Serve is the continuous run, (run -2). When no rule is ready it sleeps until
// work is posted. It ends only with a halt, an error or the end of ctx.
func (e *Environment) Serve(ctx context.Context) error {
	_, err := e.run(ctx, rule.Plan{Limit: NoLimit, Waits: true})
	return err
}

func (e *Environment) run(ctx context.Context, plan rule.Plan) (int, error) {
	var fired int64
	err := e.do(ctx, func() (err error) {
		fired, err = e.rules.Run(plan)
		return err
	})
	return int(fired), err
}

// Halt ends the run once the firing rule's actions are done. It is for hooks,
// host functions and posted work; from outside, cancel the run's context.
func (e *Environment) Halt() { e.rules.Halt() }

// backlog is how much posted work can wait before Post does.
const backlog = 64

// Post hands work to the goroutine that runs the rules, and is the one method
// that other goroutines may call. A run does the next piece of work whenever
// no rule is ready, so the rules finish with each before they see the next.
// An error from the work ends the run.
//
// Post returns once the work is in the queue. If that is full it waits, and
// returns the cause if ctx ends first.
func (e *Environment) Post(ctx context.Context, work func() error) error {
	select {
	case e.posted <- work:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (e *Environment) idle(wait bool) (bool, error) {
	if len(e.posted) == 0 {
		if !wait {
			return false, nil
		}
		if err := e.m.IO.Out.Flush(); err != nil {
			return false, err
		}
	}
	select {
	case work := <-e.posted:
		return true, guard("posted work", work)
	case <-e.m.Context().Done():
		return false, e.m.Interruption()
	}
}

// A Firing is a rule that has just fired.
type Firing struct {
	Module, Rule string
	// Matched holds the address of what each condition matched. It is void for
	// a condition that no one fact or instance meets, such as a not.
	Matched []Value
}

// hooks holds what the host has asked to be called during runs.
type hooks struct {
	start, stop hookList[func() error]
	firing      hookList[func(Firing) error]
	// progress is nil unless the host follows runs.
	progress *rule.Progress
}

// A hookList is sorted by falling priority, and then by age. It is replaced
// rather than changed, so that a hook may add and remove hooks.
type hookList[F func() error | func(Firing) error] []*hook[F]

type hook[F func() error | func(Firing) error] struct {
	priority int
	call     F
}

func (l *hookList[F]) add(priority int, call F) (remove func()) {
	h := &hook[F]{priority, call}
	*l = append(slices.Clone(*l), h)
	slices.SortStableFunc(*l, func(a, b *hook[F]) int { return cmp.Compare(b.priority, a.priority) })
	return func() { *l = slices.DeleteFunc(slices.Clone(*l), func(other *hook[F]) bool { return other == h }) }
}

// OnRunStart has hook called as each run starts, until remove is called. Hooks
// of higher priority go first. An error from a hook ends the run.
func (e *Environment) OnRunStart(priority int, hook func() error) (remove func()) {
	return e.hooks.start.add(priority, hook)
}

// OnRunStop is [Environment.OnRunStart] for the end of each run, however it ends.
func (e *Environment) OnRunStop(priority int, hook func() error) (remove func()) {
	return e.hooks.stop.add(priority, hook)
}

// OnFiring is [Environment.OnRunStart] for the moment after each rule's actions.
func (e *Environment) OnFiring(priority int, hook func(Firing) error) (remove func()) {
	return e.hooks.firing.add(priority, hook)
}

// FollowRuns returns a function that any goroutine may call, to learn how many
// rules the present run has fired and which was the last. Between runs it gives 0.
// For a display of progress this is much cheaper than [Environment.OnFiring].
func (e *Environment) FollowRuns() func() (fired int64, last string) {
	if e.hooks.progress == nil {
		e.hooks.progress = new(rule.Progress)
	}
	return e.hooks.progress.Read
}

func callAll(what string, list hookList[func() error]) (err error) {
	for _, h := range list {
		err = diag.Chain(err, guard(what, h.call))
	}
	return err
}

func (e *Environment) afterFiring(f *rule.Firing) (err error) {
	if len(e.hooks.firing) == 0 {
		return nil
	}
	r := f.Alternative.Owner
	firing := Firing{Module: r.Module.Name, Rule: r.Name, Matched: e.addresses(f.Entities)}
	for _, h := range e.hooks.firing {
		err = diag.Chain(err, guard("a firing hook", func() error { return h.call(firing) }))
	}
	return err
}
