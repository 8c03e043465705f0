package meta

import (
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

// errorFunctions returns those with which a program keeps an error value of its own.
func errorFunctions(m *eval.Machine) []eval.Function {
	m.AddLiveValues(func(yield func(value.Value) bool) { yield(m.ErrorValue) })
	const withError = "(set-error no-pressure)\n"
	return []eval.Function{
		{
			Name: "set-error", Params: eval.Params(eval.Arg("value", value.Values)),
			Result: value.Voids, Effects: eval.Lasts, Yields: true,
			Body:    func(c eval.Call) (value.Value, error) { c.ErrorValue = c.Args[0]; return value.Void, nil },
			Help:    "Keeps a value for get-error. It stops nothing.",
			Example: withError + "(get-error)",
		},
		{
			Name: "get-error", Result: value.Values, Effects: eval.Reads, Yields: true,
			Body: func(c eval.Call) (value.Value, error) { return c.ErrorValue, nil },
			Help: "Gives the value that set-error kept, or FALSE. In the 6.4 dialect, " +
				"reading and mathematics leave one too, such as EOF or DOMAIN_ERROR.",
			Example: withError + "(get-error)",
		},
		{
			Name: "clear-error", Result: value.Values, Effects: eval.Lasts, Yields: true,
			Body: func(c eval.Call) (earlier value.Value, _ error) {
				earlier, c.ErrorValue = c.ErrorValue, value.False
				return earlier, nil
			},
			Help:    "Gives the value that set-error kept, and forgets it.",
			Example: withError + "(clear-error)",
		},
	}
}
