package viewer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/surface"
)

// inferenceTime bounds one inference, since some inputs may send the rules round for ever.
const inferenceTime = 2 * time.Second

var (
	errAsks    = errors.New("the rules ask a question, which only the console can answer")
	errEndless = fmt.Errorf("the rules did not come to an end within %v", inferenceTime)
)

// A runner is a copy of the program, with the lock that its environment needs.
type runner struct {
	sync.Mutex
	env *clp.Environment
	// abandon ends the inference that is going on.
	abandon context.CancelCauseFunc
}

// newRunner copies a program. If it focuses, each run gives every module a turn.
func newRunner(ctx context.Context, original *clp.Environment, focuses, explains bool) (*runner, error) {
	r := &runner{abandon: func(error) {}}
	var err error
	if r.env, err = surface.Copy(ctx, original, clp.WithInput(r)); err != nil {
		return nil, err
	}
	if focuses {
		modules := modulesWithRules(r.env)
		r.env.OnRunStart(0, func() error {
			_, err := r.env.Call(context.Background(), "focus", modules...)
			return err
		})
	}
	return r, r.env.ApplySettings(ctx, clp.Settings{"explain": clp.Bool(explains)})
}

// modulesWithRules returns them in order of definition.
func modulesWithRules(env *clp.Environment) []clp.Value {
	var modules []clp.Value
	for _, r := range env.Rules() {
		modules = append(modules, clp.Symbol(r.Module))
	}
	return slices.CompactFunc(modules, clp.Value.Equal)
}

// ReadLine implements [clp.LineReader]. It ends the inference, which would
// otherwise go on with EOF for an answer.
func (r *runner) ReadLine(context.Context) (string, error) {
	r.abandon(errAsks)
	return "", errAsks
}

// infer runs the rules, and returns the names of the inputs that they lacked.
func (r *runner) infer(ctx context.Context, p *program, settings Settings) (missing []string, err error) {
	statements, err := p.statements(ctx, r.env, settings)
	if err != nil {
		return nil, err
	}
	running, cancel := context.WithTimeoutCause(ctx, inferenceTime, errEndless)
	defer cancel()
	running, r.abandon = context.WithCancelCause(running)
	defer r.abandon(nil)

	_, err = r.env.Infer(running, statements...)
	if cause := context.Cause(running); cause != nil {
		if errors.Is(cause, errEndless) {
			r.freeMemory(ctx)
		}
		return nil, cause
	}
	if lack, lacksInputs := errors.AsType[*clp.MissingInputsError](err); lacksInputs {
		return lack.Names, nil
	}
	// A program that exits has concluded all that it will.
	if _, exited := errors.AsType[*clp.ExitError](err); exited {
		return nil, nil
	}
	return nil, err
}

// freeMemory drops what a runaway has piled up, which would count against the console.
func (r *runner) freeMemory(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, inferenceTime)
	defer cancel()
	_ = r.env.Reset(ctx) // The next inference resets too, and reports any fault.
}

func factsOf(env *clp.Environment, template string) []clp.Fact {
	return slices.Collect(env.FactsOf(template))
}
