package clp

import (
	"context"
	"slices"

	"fuzzyclips/agenda"
)

// Strategy returns the name of the strategy, which orders the activations of
// equal salience.
func (e *Environment) Strategy() string { return e.rules.Agenda.Strategy().String() }

// SetStrategy chooses "depth", which is the default, "breadth", "lex", "mea",
// "complexity", "simplicity" or "random". It lasts through a reset and a clear.
func (e *Environment) SetStrategy(ctx context.Context, name string) error {
	i := slices.Index(agenda.Strategies(), name)
	if i < 0 {
		return hostError("there is no strategy %s", name).Choices(name, "strategies", agenda.Strategies())
	}
	return e.do(ctx, func() error {
		change := func() { e.rules.Agenda.SetStrategy(agenda.Strategy(i)) }
		return e.rules.Network.Still("the strategy cannot be changed", change)
	})
}
