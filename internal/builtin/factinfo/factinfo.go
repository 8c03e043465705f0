// Package factinfo holds the functions that list and inspect facts and templates.
package factinfo

import (
	"math"
	"slices"

	"fuzzyclips/internal/construct"
	"fuzzyclips/internal/eval"
	"fuzzyclips/internal/factlang"
	"fuzzyclips/internal/value"
)

type functions struct {
	*factlang.Language
}

// Install adds the functions to m.
func Install(m *eval.Machine, language *factlang.Language) {
	f := functions{language}
	bound := value.Integers
	m.Functions.Add("Facts", []eval.Function{
		{
			Name: "facts", Syntax: "(facts [MODULE] [FIRST [LAST [COUNT]]])", Result: value.Voids, Body: f.list,
			Params: eval.Params(eval.Opt("module", value.Symbols|bound), eval.Opt("first", bound), eval.Opt("last", bound), eval.Opt("count", bound)),
			Help:   "Lists the facts that a module can see, or all with *, optionally only those in a range of indexes.", Example: "(assert (door open))\n(facts)",
		},
	})
}

func (f functions) list(c eval.Call) (value.Value, error) {
	scope, _ := c.Modules.Scope("")
	first := 0
	if len(c.Args) > 0 && !c.Args[0].IsInt() {
		var err error
		if scope, err = c.Scope(0); err != nil {
			return eval.Fail(err)
		}
		first = 1
	}
	// The first index, the last, and the greatest number of facts.
	bounds := [4]int64{0, math.MaxInt64, math.MaxInt64}
	for i := first; i < len(c.Args); i++ {
		if bounds[i-first] = c.Args[i].Int(); c.Args[i].Int() < 0 {
			return eval.Fail(c.BadArg(i, "a number that is not negative"))
		}
	}
	count := 0
	for fact := range f.Base.All() {
		if err := c.Poll(); err != nil {
			return eval.Fail(err)
		}
		if fact.Index() > bounds[1] || int64(count) == bounds[2] {
			break
		}
		if fact.Index() >= bounds[0] && slices.ContainsFunc(scope.Modules, func(m *construct.Module) bool { return m.Sees(&fact.Template().Header) }) {
			f.List("", fact)
			count++
		}
	}
	c.IO.Out.Tally(count, "fact", "facts")
	return value.Void, nil
}
