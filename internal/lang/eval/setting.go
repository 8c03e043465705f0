package eval

import (
	"slices"
	"strings"

	"fuzzyclips/internal/value"
)

// Switch returns the functions get-NAME and set-NAME for a setting that is on
// or off. The phrase about begins with "whether".
func Switch(name string, on *bool, about string) []Function {
	return []Function{
		{
			Name: "get-" + name, Result: value.Booleans, Effects: Reads,
			Body:    func(Call) (value.Value, error) { return value.Bool(*on), nil },
			Help:    "Tells " + about + ".",
			Example: "(get-" + name + ")",
		},
		{
			Name: "set-" + name, Params: Params(Arg("on", value.Anything).Usually("TRUE", "FALSE")),
			Result: value.Booleans, Effects: Lasts,
			Body: func(c Call) (value.Value, error) {
				earlier := *on
				*on = c.Args[0].Truth()
				return value.Bool(earlier), nil
			},
			Help:    "Sets " + about + ", and gives the earlier setting.",
			Example: "(set-" + name + " " + value.Bool(!*on).Text() + ")",
		},
	}
}

// Declaring marks the functions of a setting that changes how later forms are read.
func Declaring(setting []Function) []Function {
	setting[1].Effects |= Declares
	return setting
}

// Yielding marks functions that FuzzyCLIPS 6.10d lacked.
func Yielding(functions []Function) []Function {
	for i := range functions {
		functions[i].Yields = true
	}
	return functions
}

// Choice returns the functions get-NAME and set-NAME for a setting that is
// one of several words, given by its index. The phrase about is a noun.
func Choice(name string, words []string, get func() int, set func(int) error, about string) []Function {
	return []Function{
		{
			Name: "get-" + name, Result: value.Symbols, Effects: Reads,
			Body:    func(c Call) (value.Value, error) { return c.Symbols.Symbol(words[get()]), nil },
			Help:    "Gives " + about + ".",
			Example: "(get-" + name + ")",
		},
		{
			Name: "set-" + name, Params: Params(Arg("choice", value.Symbols).OneOf(words...)),
			Result: value.Symbols, Effects: Lasts,
			Body: func(c Call) (value.Value, error) {
				earlier := c.Symbols.Symbol(words[get()])
				chosen := slices.Index(words, c.Args[0].Text())
				if chosen < 0 {
					c.Report(c.BadArg(0, "one of %s", strings.Join(words, ", ")).Suggest(c.Args[0].Text(), words))
					return earlier, nil
				}
				return earlier, set(chosen)
			},
			Help:    "Sets " + about + ", and gives the earlier setting.",
			Example: "(set-" + name + " " + words[1] + ")",
		},
	}
}
