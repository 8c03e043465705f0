// Package tracing holds the commands that switch traces on and off.
package tracing

import (
	"slices"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/watch"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// Install adds the commands to m.
func Install(m *eval.Machine) {
	params := eval.Params(
		eval.Arg("item", value.Symbols).OneOf(append(watch.Names(), "all")...),
		eval.Rest("name", value.Values).Naming(watchable),
	)
	listed := eval.Params(eval.Opt("item", value.Symbols).OneOf(watch.Names()...), params[1])
	m.Functions.Add("Debugging", []eval.Function{
		{
			Name: "watch", Params: params, ParamFor: paramFor(params),
			Result: value.Voids, Effects: eval.Lasts, Body: setter(true),
			Help: "Prints a line whenever something happens: with facts, when one is asserted or retracted; " +
				"with rules, when one fires; with activations, when a rule becomes ready to fire or stops being so. " +
				"Add names to watch only those templates, rules or functions.",
			Example: "(watch facts)\n(assert (door open))",
		},
		{
			Name: "unwatch", Params: params, ParamFor: paramFor(params),
			Result: value.Voids, Effects: eval.Lasts, Body: setter(false),
			Help:    "Stops the printing that watch started.",
			Example: "(unwatch all)",
		},
		{
			Name: "list-watch-items", Params: listed, ParamFor: paramFor(listed),
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: list,
			Help:    "Lists which traces are on. Given an item, it does so for each construct, or for those named.",
			Example: "(watch facts)\n(list-watch-items facts)",
		},
		{
			Name: "get-watch-item", Params: params[:1],
			Result: value.Booleans, Effects: eval.Reads, Body: isWatched,
			Help:    "Tells whether an item as a whole is being traced.",
			Example: "(get-watch-item rules)",
		},
	})
}

// watchable holds the constructs to which some item can be narrowed.
const watchable = eval.TemplateName | eval.RuleName | eval.GlobalName |
	eval.DeffunctionName | eval.GenericName | eval.ClassName

// paramFor knows that the item says what the names after it are.
func paramFor(params []eval.Param) func([]reader.Node, int) (eval.Param, bool) {
	return func(args []reader.Node, i int) (eval.Param, bool) {
		if i == 0 {
			return params[0], true
		}
		names := eval.NameOf(watch.KeywordOf(args[0].Text))
		if args[0].IsSymbol("message-handlers") {
			names = [...]eval.Names{eval.ClassName, eval.MessageName, 0}[(i-1)%3] // CLASS MESSAGE TYPE, over and over
		}
		return params[1].Naming(names), true
	}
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
		return nil, cannotNarrow(name)
	}
	return item, nil
}

func cannotNarrow(name string) error {
	return diag.New(diag.ArgumentCountID, "%s cannot be narrowed to some constructs", name).
		WithHint("leave out the names")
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
			return eval.Fail(cannotNarrow("all"))
		}
		var err error
		for _, item := range c.Watches {
			err = diag.Chain(err, item.Set(on, nil))
		}
		return value.Void, err
	}
}

func isWatched(c eval.Call) (value.Value, error) {
	if c.Args[0].IsSymbol("all") {
		return value.Bool(!slices.ContainsFunc(c.Watches, func(item *watch.Item) bool { return !item.On })), nil
	}
	item, err := itemOf(c)
	return value.Bool(err == nil && item.On), err
}

func list(c eval.Call) (value.Value, error) {
	if len(c.Args) == 0 {
		for _, item := range c.Watches {
			c.IO.Out.Print(state(item.Name, item.On) + "\n")
		}
		return value.Void, nil
	}
	item, err := itemOf(c)
	if err != nil {
		return eval.Fail(err)
	}
	c.IO.Out.Print(state(item.Name, item.On) + "\n")
	if item.Targets == nil {
		return value.Void, nil
	}
	targets, err := item.Targets(c.Args[1:])
	if len(c.Args) > 1 {
		for _, target := range targets {
			c.IO.Out.Print(state(target.Label, *target.On) + "\n")
		}
		return value.Void, err
	}
	construct.Scope{Modules: c.Modules.All(), Every: true}.List(c.IO.Out,
		func(module *construct.Module) (lines []string) {
			for _, target := range targets {
				if target.Module == module {
					lines = append(lines, state(target.Label, *target.On))
				}
			}
			return lines
		})
	return value.Void, err
}

func state(name string, on bool) string {
	if on {
		return name + " = on"
	}
	return name + " = off"
}
