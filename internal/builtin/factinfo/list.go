package factinfo

import (
	"iter"
	"math"
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func (f functions) listFunctions() []eval.Function {
	const bound = value.Integers
	return []eval.Function{
		{
			Name: "facts", Syntax: "(facts [MODULE] [FIRST [LAST [COUNT]]])",
			Params: eval.Params(
				eval.Opt("module", value.Symbols|bound).Naming(eval.ModuleName).Or("*"),
				eval.Opt("first", bound),
				eval.Opt("last", bound),
				eval.Opt("count", bound),
			),
			Result: value.Voids, Effects: eval.Reads | eval.ListsFacts | eval.Prints, Body: f.list,
			Help: "Lists the facts, each with its number and certainty factor. " +
				"Give two numbers to see only the facts from the first to the last, " +
				"or * to see those of every module.",
			Example: "(assert (door open))\n(facts)",
		},
		{
			Name: "get-fact-list", Params: eval.Params(eval.ScopeParam),
			Result: value.Multifields, Effects: eval.Reads | eval.ListsFacts, Body: f.addresses,
			Help:    "Gives the addresses of the facts that a module can see, or of all with *.",
			Example: "(assert (door open))\n(get-fact-list)",
		},
	}
}

// visible yields the facts that some module of the scope can see.
func (f functions) visible(scope construct.Scope, first int64) iter.Seq[*facts.Fact] {
	return func(yield func(*facts.Fact) bool) {
		for fact := range f.Base.From(first) {
			sees := func(m *construct.Module) bool { return m.Sees(&fact.Template().Header) }
			if (scope.Every || slices.ContainsFunc(scope.Modules, sees)) && !yield(fact) {
				return
			}
		}
	}
}

func (f functions) list(c eval.Call) (value.Value, error) {
	scope, _ := c.Modules.Scope("")
	first := 0
	if len(c.Args) > 0 && !c.Args[0].IsInt() {
		var found bool
		if scope, found = c.Modules.Scope(c.Args[0].Text()); !found {
			return eval.Fail(c.AtArg(0, f.notAModule(c, c.Args[0].Text())))
		}
		first = 1
	}
	// The first index, the last, and the greatest number of facts.
	bounds := [4]int64{0, math.MaxInt64, math.MaxInt64}
	for i := first; i < len(c.Args); i++ {
		bounds[i-first] = c.Args[i].Int()
		if c.Args[i].Int() < 0 {
			return eval.Fail(c.BadArg(i, "a number that is not negative"))
		}
	}
	count := 0
	for fact := range f.visible(scope, bounds[0]) {
		if err := c.Poll(); err != nil {
			return eval.Fail(err)
		}
		if fact.Index() > bounds[1] || int64(count) == bounds[2] {
			break
		}
		f.List("", fact)
		count++
	}
	c.IO.Out.Tally(count, "fact", "facts")
	return value.Void, nil
}

func (f functions) addresses(c eval.Call) (value.Value, error) {
	scope, err := c.Scope(0)
	if err != nil {
		return c.Complain(err)
	}
	addresses := make([]value.Value, 0, f.Base.Len())
	for fact := range f.visible(scope, 0) {
		if err := c.Poll(); err != nil {
			return eval.Fail(err)
		}
		addresses = append(addresses, fact.Address())
	}
	if err := c.Limits.CheckFields(len(addresses)); err != nil {
		return eval.Fail(err)
	}
	return value.Multifield(addresses), nil
}

func (f functions) notAModule(c eval.Call, name string) error {
	d := diag.NotFound("module", name, c.Modules.Names())
	if f.Templates.Find(name) != nil {
		d = d.WithHint("(facts) lists them all; for those of one template, write (do-for-all-facts ((?f %s)) "+
			"TRUE (ppfact ?f))", name)
	}
	return d
}
