package catalog

import (
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func globalFunctions(globals *eval.Globals) []eval.Function {
	return append(eval.Switch("reset-globals", &globals.Resets,
		"whether a reset gives the globals their first values again"), eval.Function{
		Name: "show-defglobals", Params: moduleParam(),
		Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: withScope(showGlobals),
		Help:    "Lists the globals of a module, or of all modules with *, and their present values.",
		Example: limitGlobal + "\n(show-defglobals)",
	})
}

func showGlobals(c eval.Call, scope construct.Scope) value.Value {
	scope.List(c.IO.Out, func(module *construct.Module) (lines []string) {
		for _, global := range c.Globals.In(module) {
			lines = append(lines, "?*"+global.Name+"* = "+global.Value.String())
		}
		return lines
	})
	return value.Void
}
