package clp

import (
	"context"
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rete"
)

// Reset removes all facts and instances, gives the globals their first
// values, and asserts the deffacts.
func (e *Environment) Reset(ctx context.Context) error { return e.do(ctx, e.reset) }

// Clear removes every construct, fact and instance. Settings stay, and so do
// the functions that the host has added.
func (e *Environment) Clear() error { return e.do(context.Background(), e.clear) }

// A resetScope says what a reset does to the variables.
type resetScope bool

const (
	withVariables    resetScope = true
	withoutVariables resetScope = false
)

func (e *Environment) reset() error { return e.resetTo(withVariables) }

func (e *Environment) resetTo(scope resetScope) error {
	network := e.rules.Network
	if err := network.CheckIdle(rete.BusyID, "the environment cannot be reset"); err != nil || e.resetting {
		return err
	}
	e.resetting = true
	defer func() { e.resetting = false }()

	// An error in one step must not leave the network half reset.
	var err error
	step := func(do func() error) {
		if do != nil {
			err = diag.Chain(err, do())
		}
	}
	if scope == withVariables {
		e.m.ForgetSession()
	}
	e.rules.ResetFocus()
	network.BeginReset()
	for _, part := range e.parts {
		step(part.Empty)
	}
	if !e.m.Dialect.SettlesAfterFirstFact {
		step(network.Settle)
	}
	step(e.facts.Reset)
	if scope == withVariables {
		step(e.m.Globals.Reset)
	}
	step(network.FinishReset)
	step(e.populate)
	e.m.Modules.Current = e.m.Modules.Main()
	return err
}

// populate makes the instances and facts that the constructs list.
func (e *Environment) populate() (err error) {
	for _, part := range e.parts {
		if part.Fill != nil {
			err = diag.Chain(err, part.Fill())
		}
	}
	return diag.Chain(err, e.facts.AssertDeffacts())
}

// checkClearable returns an error if anything that a clear would remove is running.
func (e *Environment) checkClearable() error {
	busy := e.resetting || e.rules.Running() || e.rules.Network.Busy() || e.m.Modules.Main().Busy > 0
	for h := range e.m.Modules.Constructs() {
		busy = busy || h.Busy > 0
	}
	if busy {
		return diag.New("CONSTRCT1", "the environment cannot be cleared while its constructs are in use").
			WithHint("call (clear) at the prompt, as a command of its own")
	}
	return nil
}

func (e *Environment) clear() error {
	if err := e.checkClearable(); err != nil {
		return err
	}
	var err error
	for _, part := range e.parts {
		if part.Leave != nil {
			err = diag.Chain(err, part.Leave())
		}
	}
	return diag.Chain(err, diag.Chain(e.wipe(), e.populate()))
}

// clearForImage is the clear that bload starts with. As in CLIPS, the instances
// and facts are seen to go, and there are none until the next reset.
func (e *Environment) clearForImage() error {
	if err := e.checkClearable(); err != nil {
		return err
	}
	e.rules.Clear()
	var err error
	for _, part := range e.parts {
		if part.Empty != nil {
			err = diag.Chain(err, part.Empty())
		}
	}
	// A delete handler that fails is no reason to be left with neither program.
	err = e.m.Recover(diag.Chain(err, e.facts.Base.RetractAll()))
	return diag.Chain(err, e.wipe())
}

// wipe leaves only the constructs that a new environment has.
func (e *Environment) wipe() error {
	e.loaded, e.loader.lastBatched = nil, ""
	e.m.ForgetSession()
	e.rules.Clear()
	e.facts.Clear()
	for _, part := range e.parts {
		if part.Clear != nil {
			part.Clear()
		}
	}
	for _, kind := range slices.Backward(e.m.Modules.Kinds()) {
		for _, c := range kind.All() {
			kind.Discard(c)
		}
	}
	e.m.Modules.Clear()
	return e.start()
}

func (e *Environment) start() error {
	e.rules.ResetFocus()
	for _, part := range e.parts {
		if part.Start != nil {
			part.Start()
		}
	}
	return e.facts.Start()
}
