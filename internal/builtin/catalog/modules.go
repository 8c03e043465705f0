package catalog

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/lang/procedure"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

func moduleFunctions(facts *factlang.Language) []eval.Function {
	module := eval.Params(eval.Arg("module", value.Symbols).Naming(eval.ModuleName))
	const withModule = "(defmodule SENSORS (export ?ALL))\n"
	return []eval.Function{
		{
			Name: "list-defmodules", Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: listModules,
			Help:    "Lists the modules.",
			Example: withModule + "(list-defmodules)",
		},
		{
			Name: "get-defmodule-list", Result: value.Multifields, Effects: eval.Reads, Body: moduleNames,
			Help:    "Gives the names of the modules.",
			Example: withModule + "(get-defmodule-list)",
		},
		{
			Name: "ppdefmodule", Params: eval.Params(module[0], procedure.ShowTo()),
			Result: procedure.Shown, Failure: value.Void, Effects: eval.Reads | eval.Prints,
			Body: func(c eval.Call) (value.Value, error) {
				found, err := c.Modules.Require(c.Args[0].Text())
				if err != nil {
					return showNothing(c, err)
				}
				return Show(c, facts, found.Head(), 1)
			},
			Help:    "Prints the definition of a module." + procedure.ShowHelp,
			Example: withModule + "(ppdefmodule SENSORS)",
		},
		{
			Name: "get-current-module", Result: value.Symbols, Effects: eval.Reads, Gives: eval.ModuleName,
			Body:    func(c eval.Call) (value.Value, error) { return currentModule(c), nil },
			Help:    "Gives the module in which names are looked up and defined.",
			Example: "(get-current-module)",
		},
		{
			Name: "set-current-module", Params: module, Gives: eval.ModuleName,
			Result: value.Symbols, Effects: eval.Changes | eval.Declares, Body: setCurrentModule,
			Help: "Sets the module in which names are looked up and defined, and gives the earlier one. " +
				"The focus stays as it is.",
			Example: withModule + "(set-current-module MAIN)",
		},
	}
}

func listModules(c eval.Call) (value.Value, error) {
	names := c.Modules.Names()
	for _, name := range names {
		c.IO.Out.Print(name + "\n")
	}
	c.IO.Out.Tally(len(names), c.Modules.Kind.Keyword, c.Modules.Kind.Plural)
	return value.Void, nil
}

func moduleNames(c eval.Call) (value.Value, error) {
	var names []value.Value
	for _, name := range c.Modules.Names() {
		names = append(names, c.Symbols.Symbol(name))
	}
	return value.Multifield(names), nil
}

func currentModule(c eval.Call) value.Value { return c.Symbols.Symbol(c.Modules.Current.Name) }

func setCurrentModule(c eval.Call) (value.Value, error) {
	earlier := currentModule(c)
	c.Report(c.AtArg(0, c.Modules.Enter(c.Args[0].Text())))
	return earlier, nil
}
