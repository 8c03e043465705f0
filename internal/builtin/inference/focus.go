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
			Name: "focus", Effects: eval.Changes | eval.Declares, Params: eval.Params(eval.Some("module", value.Symbols).Naming(eval.ModuleName)), Result: value.Booleans, Body: e.focus,
			Help: "Gives a module its turn: its rules fire next, and when none is left, the turn goes back to " +
				"the module before. Several modules take their turns in the order given.",
			Example: "(defmodule SENSE)\n(defmodule ACT)\n(focus SENSE ACT)",
		},
		{
			Name: "get-focus", Effects: eval.Reads, Result: value.Symbols,
			Help: "Gives the module on top of the focus stack, or FALSE.", Example: "(get-focus)",
			Body: func(eval.Call) (value.Value, error) { return moduleName(e.Agenda.Focused()), nil },
		},
		{
			Name: "pop-focus", Effects: eval.Changes, Result: value.Symbols,
			Help: "Takes the top module off the focus stack and gives it, or FALSE.", Example: "(pop-focus)",
			Body: func(eval.Call) (value.Value, error) { return moduleName(e.Agenda.PopFocus()), nil },
		},
		{
			Name: "get-focus-stack", Effects: eval.Reads, Result: value.Multifields,
			Help: "Gives the modules on the focus stack, the top one first.", Example: "(get-focus-stack)",
			Body: func(eval.Call) (value.Value, error) { return value.Multifield(e.focusStack()), nil },
		},
		{
			Name: "list-focus-stack", Effects: eval.Reads | eval.Prints, Result: value.Voids,
			Help: "Lists the modules on the focus stack, the top one first.", Example: "(list-focus-stack)",
			Body: func(c eval.Call) (value.Value, error) {
				for _, name := range e.focusStack() {
					c.IO.Out.Print(name.Text() + "\n")
				}
				return value.Void, nil
			},
		},
		{
			Name: "clear-focus-stack", Effects: eval.Changes, Result: value.Voids,
			Help: "Empties the focus stack.", Example: "(clear-focus-stack)",
			Body: func(eval.Call) (value.Value, error) { e.Agenda.ClearFocus(); return value.Void, nil },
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
