package picture

import (
	"context"

	"fuzzyclips/clp"
	"fuzzyclips/internal/app/heap"
)

// copiedSettings bear on what rules conclude, and are not part of an image.
var copiedSettings = []string{
	"fuzzy-inference-type", "fuzzy-t-norm", "alpha-value", "threshold", "CF-evaluation",
	"strategy", "salience-evaluation", "fact-duplication", "reset-globals",
}

// copyOf returns an environment with the constructs, settings and globals of
// env, which prints nothing and uses no files.
func copyOf(ctx context.Context, env *clp.Environment) (*clp.Environment, error) {
	image, err := env.Image(ctx)
	if err != nil {
		return nil, err
	}
	twin := clp.New(clp.WithDialect(env.Dialect()), clp.WithLimits(clp.Limits{Memory: heap.Bound()}))
	for _, topic := range env.Topics() {
		// What the command adds only shows or saves things. Built-ins are refused, and deffunctions win.
		_ = twin.DefineFunction(clp.Function{
			Name: topic.Name, Params: []clp.Param{{Name: "argument", Optional: true, Repeated: true}},
			Body: func(context.Context, []clp.Value) (clp.Value, error) { return clp.Bool(true), nil },
		})
	}
	for _, setting := range copiedSettings {
		v, err := env.Call(ctx, "get-"+setting)
		if err == nil {
			_, err = twin.Call(ctx, "set-"+setting, v)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := twin.LoadImage(ctx, "the program", image); err != nil {
		return nil, err
	}
	for _, c := range env.Constructs() {
		if c.Keyword != "defglobal" {
			continue
		}
		// An address means nothing in the copy, whose global then keeps its first value.
		if v, err := env.Global(c.Module + "::" + c.Name); err == nil {
			_ = twin.SetGlobal(c.Module+"::"+c.Name, v)
		}
	}
	return twin, nil
}
