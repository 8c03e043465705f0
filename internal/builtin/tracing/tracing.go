// Package tracing holds the commands that switch traces on and off.
package tracing

import (
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/internal/watch"
)

// Install adds the commands to m.
func Install(m *eval.Machine) {
	params := eval.Params(eval.Arg("item", value.Symbols), eval.Rest("name", value.Values))
	m.Functions.Add("Debugging", []eval.Function{
		{
			Name: "watch", Params: params, Result: value.Voids, Body: setter(true),
			Help:    "Traces facts, rules, activations, focus, globals, deffunctions and more, or all. Names narrow it to some constructs.",
			Example: "(watch facts)\n(assert (door open))",
		},
		{
			Name: "unwatch", Params: params, Result: value.Voids, Body: setter(false),
			Help: "Stops a trace that watch started.", Example: "(unwatch all)",
		},
	})
}

// itemOf returns the item that the first argument names.
func itemOf(c eval.Call) (*watch.Item, error) {
	name := c.Args[0].Text()
	item := c.Watches.Find(name)
	switch {
	case item == nil:
		var names []string
		for _, item := range c.Watches {
			names = append(names, item.Name)
		}
		return nil, c.BadArg(0, "something that can be watched").Choices(name, "items", names)
	case item.Targets == nil && len(c.Args) > 1:
		return nil, diag.New("ARGACCES4", "%s cannot be narrowed to some constructs", name)
	}
	return item, nil
}

func setter(on bool) func(eval.Call) (value.Value, error) {
	return func(c eval.Call) (value.Value, error) {
		if !c.Args[0].IsSymbol("all") {
			item, err := itemOf(c)
			if err == nil {
				err = item.Set(on, c.Args[1:])
			}
			return value.Void, err
		}
		if len(c.Args) > 1 {
			return eval.Fail(diag.New("ARGACCES4", "all cannot be narrowed to some constructs"))
		}
		var err error
		for _, item := range c.Watches {
			err = diag.Chain(err, item.Set(on, nil))
		}
		return value.Void, err
	}
}
