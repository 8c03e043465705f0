package inference

import (
	"slices"

	"fuzzyclips/agenda"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func (e commands) focusFunctions() []eval.Function {
	return []eval.Function{
		{
			Name: "focus", Params: eval.Params(eval.Some("module", value.Symbols).Naming(eval.ModuleName)),
			Result: value.Booleans, Effects: eval.Changes | eval.Declares, Body: e.focus,
			Help: "Gives a module its turn: its rules fire next, and when none is left, " +
				"the turn goes back to the module before. Several modules take their turns in the order given.",
			Example: "(defmodule SENSE)\n(defmodule ACT)\n(focus SENSE ACT)",
		},
		{
			Name: "get-focus", Result: value.Symbols, Effects: eval.Reads, Gives: eval.ModuleName,
			Body:    func(eval.Call) (value.Value, error) { return moduleName(e.Agenda.Focused()), nil },
			Help:    "Gives the module on top of the focus stack, or FALSE.",
			Example: "(get-focus)",
		},
		{
			Name: "pop-focus", Result: value.Symbols, Effects: eval.Changes, Gives: eval.ModuleName,
			Body:    func(eval.Call) (value.Value, error) { return moduleName(e.Agenda.PopFocus()), nil },
			Help:    "Takes the top module off the focus stack and gives it, or FALSE.",
			Example: "(pop-focus)",
		},
		{
			Name: "get-focus-stack", Result: value.Multifields, Effects: eval.Reads, Gives: eval.ModuleName,
			Body:    func(eval.Call) (value.Value, error) { return value.Multifield(e.focusStack()), nil },
			Help:    "Gives the modules on the focus stack, the top one first.",
			Example: "(get-focus-stack)",
		},
		{
			Name: "list-focus-stack", Result: value.Voids, Effects: eval.Reads | eval.Prints,
			Body: func(c eval.Call) (value.Value, error) {
				for _, name := range e.focusStack() {
					c.IO.Out.Print(name.Text() + "\n")
				}
				return value.Void, nil
			},
			Help:    "Lists the modules on the focus stack, the top one first.",
			Example: "(list-focus-stack)",
		},
		{
			Name: "clear-focus-stack", Result: value.Voids, Effects: eval.Changes,
			Body:    func(eval.Call) (value.Value, error) { e.Agenda.ClearFocus(); return value.Void, nil },
			Help:    "Empties the focus stack.",
			Example: "(clear-focus-stack)",
		},
	}
}

func moduleName(q *agenda.Queue) value.Value {
	if q == nil {
		return value.False
	}
	return value.Symbol(q.Module())
}

func (e commands) focusStack() []value.Value {
	var names []value.Value
	for _, q := range e.Agenda.FocusStack() {
		names = append(names, moduleName(q))
	}
	return names
}

func (e commands) focus(c eval.Call) (value.Value, error) {
	for i, name := range slices.Backward(c.Args) {
		module, err := c.Modules.Require(name.Text())
		if err != nil {
			return c.Complain(c.AtArg(i, err))
		}
		e.Agenda.Focus(e.QueueOf(module))
	}
	return value.True, nil
}
