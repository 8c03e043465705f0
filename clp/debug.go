package clp

import (
	"context"
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/rete"
)

// Focus returns the modules on the focus stack, the top one first.
func (e *Environment) Focus() []string {
	var modules []string
	for _, queue := range e.rules.Agenda.FocusStack() {
		modules = append(modules, queue.Module())
	}
	return modules
}

// NextActivations is [Environment.Agenda] for a host that shows it, however long it
// is: it returns at most so many activations, and counts them all. The modules come in
// the order of the focus stack, and then those that are not on it.
func (e *Environment) NextActivations(ctx context.Context, most int) (next []Activation, total int, err error) {
	if err := e.do(ctx, e.rules.Network.Resume); err != nil {
		return nil, 0, err
	}
	queues := slices.Clone(e.rules.Agenda.FocusStack())
	for _, module := range e.m.Modules.All() {
		queues = append(queues, e.rules.QueueOf(module))
	}
	listed := make(map[*agenda.Queue]bool)
	for _, queue := range queues {
		if listed[queue] {
			continue
		}
		listed[queue] = true
		for a := range queue.All() {
			if total < most {
				next = append(next, e.activation(queue.Module(), a))
			}
			total++
		}
	}
	return next, total, nil
}

func (e *Environment) activation(module string, a *agenda.Activation) Activation {
	matched := e.addresses(a.Basis.(*rete.Token).AppendEntities(nil))
	return Activation{Firing{module, a.Rule.Name, matched}, a.Salience()}
}

// SetBreakpoint does what set-break or, if on is false, remove-break does: a run
// stops just before the rule fires, unless that is the first of the run.
func (e *Environment) SetBreakpoint(rule string, on bool) error {
	r, err := e.rules.Require(rule)
	if err != nil {
		return err
	}
	r.Breakpoint = on
	return nil
}

// Breakpoints returns the rules that have a breakpoint.
func (e *Environment) Breakpoints() []Construct {
	var rules []Construct
	for _, r := range e.rules.All() {
		if r.Breakpoint {
			rules = append(rules, describe(&r.Header))
		}
	}
	return rules
}
