package clp

import (
	"context"

	"fuzzyclips/certainty"
)

// WithCertaintyModel chooses how the evidence for a fact combines, as
// (set-cf-model ...) does. It panics if there is no such model.
func WithCertaintyModel(model certainty.Model) Option {
	if model > certainty.Mycin {
		panic("clp: unknown certainty model")
	}
	return func(c *config) { c.model = model }
}

// CertaintyModel returns how the evidence for a fact combines.
func (e *Environment) CertaintyModel() certainty.Model { return e.ledger.Model() }

// SetCertaintyModel changes that. The facts keep their certainties, and the
// model lasts through a reset and a clear.
func (e *Environment) SetCertaintyModel(ctx context.Context, model certainty.Model) error {
	if model > certainty.Mycin {
		return hostError("there is no certainty model %d", model)
	}
	return e.do(ctx, func() error { return e.ledger.SetModel(model) })
}
