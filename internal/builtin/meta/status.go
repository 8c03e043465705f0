package meta

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// errorFunctions returns those with which a program keeps an error value of its own.
func errorFunctions(m *eval.Machine) []eval.Function {
	kept := value.False
	m.AddLiveValues(func(yield func(value.Value) bool) { yield(kept) })
	const withError = "(set-error no-pressure)\n"
	return []eval.Function{
		{
			Name: "set-error", Params: eval.Params(eval.Arg("value", value.Values)), Result: value.Voids, Yields: true,
			Body: func(c eval.Call) (value.Value, error) { kept = c.Args[0]; return value.Void, nil },
			Help: "Keeps a value for get-error. It stops nothing.", Example: withError + "(get-error)",
		},
		{
			Name: "get-error", Result: value.Values, Yields: true,
			Body: func(eval.Call) (value.Value, error) { return kept, nil },
			Help: "Gives the value that set-error kept, or FALSE.", Example: withError + "(get-error)",
		},
		{
			Name: "clear-error", Result: value.Values, Yields: true,
			Body: func(eval.Call) (earlier value.Value, _ error) {
				earlier, kept = kept, value.False
				return earlier, nil
			},
			Help: "Gives the value that set-error kept, and forgets it.", Example: withError + "(clear-error)",
		},
	}
}
