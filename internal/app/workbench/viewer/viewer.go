// Package viewer works out the picture of one inference: how far each rule holds,
// what it contributes, and what the contributions add up to.
//
// It calls [clp.Environment.Infer] on a copy of the program and reads the record
// of that run, so its numbers are the engine's own, and the user's facts are safe.
package viewer

import (
	"context"
	"errors"
	"io/fs"

	"fuzzyclips/clp"
)

// A Scope says which rules a viewer runs.
type Scope string

// The scopes.
const (
	// Automatic is Whole if infer can drive the program, and otherwise Reasoning.
	Automatic Scope = ""
	Whole     Scope = "whole"
	// Reasoning sets aside the rules that ask, measure, print and act. If no rule
	// has a fuzzy condition, it sets aside only those that ask.
	Reasoning Scope = "reasoning"
)

// A Viewer shows one program. Several goroutines may use it at once.
type Viewer struct {
	*program
	scope Scope
	// reason says why the scope is Reasoning, if that was not asked for.
	reason   string
	setAside []string
	// Views have a copy of their own, so that a slider never waits for a surface.
	views, surfaces *runner
}

// New returns a viewer, which takes over an environment that nobody else uses.
func New(ctx context.Context, env *clp.Environment, scope Scope) (*Viewer, error) {
	v := &Viewer{scope: Whole}
	if err := v.start(ctx, env); err != nil {
		return nil, err
	}
	if others := v.otherRules(); others != nil && scope != Whole {
		obstacle := v.obstacleToInfer(ctx)
		if scope == Automatic {
			v.reason = obstacle
		}
		if obstacle != "" || scope == Reasoning {
			if err := v.isolate(ctx, env, others); err != nil {
				return nil, err
			}
		}
	}
	var err error
	v.surfaces, err = newRunner(ctx, env, v.needsFocus(), false)
	return v, err
}

func (v *Viewer) start(ctx context.Context, env *clp.Environment) (err error) {
	if v.views, err = newRunner(ctx, env, v.needsFocus(), true); err != nil {
		return err
	}
	// Places in rules are compared with those in the record, so both must come from one copy.
	v.program = describe(v.views.env)
	v.calibrate(ctx, v.views)
	return ctx.Err()
}

// needsFocus reports whether the rules that give modules their turn have been set aside.
func (v *Viewer) needsFocus() bool { return v.scope == Reasoning && len(v.tested) > 0 }

// obstacleToInfer tries the whole program, and says why sliders could not drive it.
func (v *Viewer) obstacleToInfer(ctx context.Context) string {
	fired := make(map[string]bool)
	stopListening := v.views.env.OnFiring(0, func(f clp.Firing) error {
		fired[f.Module+"::"+f.Rule] = true
		return nil
	})
	defer stopListening()
	_, err := v.views.infer(ctx, v.program, v.firstSettings())
	switch {
	case errors.Is(err, errAsks):
		return "The program asks questions"
	case len(v.inputs) == 0:
		return "The program supplies its own inputs"
	case errors.Is(err, fs.ErrPermission):
		return "The program uses files or system"
	case errors.Is(err, errEndless):
		return "The program does not come to an end"
	case err == nil && v.losesConclusions(v.views.env, fired):
		return "The program retracts its conclusions"
	}
	return ""
}

// losesConclusions reports whether a rule has concluded a fuzzy template that now has no fact.
func (v *Viewer) losesConclusions(env *clp.Environment, fired map[string]bool) bool {
	for _, r := range v.rules {
		for _, c := range r.Consequents {
			output := v.variables[c.Template]
			if fired[qualified(r.Construct)] && output != nil && len(factsOf(env, output.template)) == 0 {
				return true
			}
		}
	}
	return false
}

func (v *Viewer) isolate(ctx context.Context, env *clp.Environment, others []clp.Construct) error {
	// A rule that is set aside may have chosen the method of inference, as the trial has shown.
	if err := env.ApplySettings(ctx, v.views.env.Settings()); err != nil {
		return err
	}
	for _, r := range others {
		if _, err := env.Call(ctx, "undefrule", clp.Symbol(qualified(r))); err != nil {
			return err
		}
		v.setAside = append(v.setAside, r.Name)
	}
	v.scope = Reasoning
	return v.start(ctx, env)
}
