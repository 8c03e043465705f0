// Package panels lists the facts, agenda, focus, rules and instances of an
// environment, and marks what the last step has changed in them.
package panels

import (
	"context"

	"fuzzyclips/clp"
)

// Windows holds the window of each panel.
type Windows struct {
	Facts     Window `json:"facts"`
	Agenda    Window `json:"agenda"`
	Rules     Window `json:"rules"`
	Instances Window `json:"instances"`
}

// A Snapshot is the panels at one moment.
type Snapshot struct {
	Facts     List[Fact]       `json:"facts"`
	Agenda    List[Activation] `json:"agenda"`
	Rules     List[Rule]       `json:"rules"`
	Instances List[Instance]   `json:"instances"`
	// AgendaFault says why the agenda is not known, if it is not.
	AgendaFault string `json:"agendaFault"`
	// Focus has the top module first.
	Focus        []string `json:"focus"`
	FocusChanged bool     `json:"focusChanged"`
	// Firings counts those of the step, and LastFired is the latest.
	Firings   int         `json:"firings"`
	LastFired *Activation `json:"lastFired"`
}

// A Step remembers an environment as it was when a step began. Like the
// environment, it is for one goroutine at a time.
type Step struct {
	env       *clp.Environment
	facts     []formerFact
	values    map[clp.Fact][]clp.Value
	agenda    map[string]bool
	focus     []string
	instances []formerInstance

	firings   map[ruleName]int
	lastFired clp.Firing
	// shown holds the facts of the latest snapshot by index, the retracted ones too.
	shown map[int64]clp.Fact
}

// Begin starts a step. Here and in [Step.Snapshot], ctx bounds only the matching
// that the agenda needs, which therefore comes first.
func Begin(ctx context.Context, env *clp.Environment) *Step {
	s := &Step{env: env, focus: env.Focus(), firings: make(map[ruleName]int)}
	s.rememberAgenda(ctx)
	s.rememberFacts()
	s.rememberInstances()
	return s
}

// Fired notes a firing of the step.
func (s *Step) Fired(firing clp.Firing) {
	s.firings[ruleName{firing.Module, firing.Rule}]++
	s.lastFired = firing
}

// Snapshot lists the environment as it is now.
func (s *Step) Snapshot(ctx context.Context, windows Windows) *Snapshot {
	snapshot := new(Snapshot)
	s.describeAgenda(ctx, windows.Agenda, snapshot)
	snapshot.Facts = s.listFacts(windows.Facts)
	snapshot.Rules = s.listRules(windows.Rules)
	snapshot.Instances = s.listInstances(windows.Instances)
	for _, count := range s.firings {
		snapshot.Firings += count
	}
	if snapshot.Firings > 0 {
		snapshot.LastFired = new(activationRow(clp.Activation{Firing: s.lastFired}, Unchanged))
	}
	return snapshot
}
