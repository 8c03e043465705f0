package fuzzyops

import (
	"maps"
	"math"
	"slices"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func (o *operations) hedgeFunctions(m *eval.Machine) []eval.Function {
	m.Modules.KindOf("deffunction").Held = o.hedgeOf
	hedge := eval.Arg("hedge", value.Symbols).MaybeNaming(eval.HedgeName)
	return []eval.Function{
		{
			Name: "fuzzy-modify",
			Params: eval.Params(eval.Arg("value", value.FuzzyValues).Late(),
				eval.Arg("hedge", value.Symbols).Naming(eval.HedgeName)),
			Result: value.FuzzyValues, Failure: value.Void, Effects: eval.Reads | eval.Calls, Body: o.modify,
			Help: "Applies a hedge to a fuzzy value. The built-in hedges are not, very, extremely, plus, " +
				"somewhat, more-or-less, intensify, norm, above, below and slightly.",
			Example: withHeat + "(fuzzy-modify " + low + " very)",
		},
		{
			Name:   "add-fuzzy-modifier",
			Params: eval.Params(hedge, eval.Arg("function", value.Symbols).Naming(eval.FunctionName)),
			Result: value.Voids, Effects: eval.Lasts | eval.Declares | eval.Calls, Body: o.addHedge,
			Help: "Adds a hedge that applies a function to every membership. The function " +
				"takes one number and gives a float.",
			Example: "(deffunction fourth (?y) (** ?y 4))\n(add-fuzzy-modifier utterly fourth)",
		},
		{
			Name: "remove-fuzzy-modifier", Params: eval.Params(hedge),
			Result: value.Voids, Effects: eval.Lasts | eval.Declares,
			Body: func(c eval.Call) (value.Value, error) {
				o.removeHedge(strings.ToLower(c.Args[0].Text()))
				return value.Void, nil
			},
			Help:    "Removes a hedge that add-fuzzy-modifier added.",
			Example: "(add-fuzzy-modifier roughly sqrt)\n(remove-fuzzy-modifier roughly)",
		},
	}
}

func (o *operations) modify(c eval.Call) (value.Value, error) {
	name, hedges := c.Args[1].Text(), &o.facts.Sets.Hedges
	hedge := hedges.Find(name)
	if hedge == nil {
		return eval.Fail(c.BadArg(1, "a hedge").Choices(name, "hedges", hedges.Names()))
	}
	modified, err := c.Args[0].Fuzzy().Modify(name, hedge)
	if err != nil {
		return eval.Fail(err)
	}
	return o.result(modified)
}

func (o *operations) addHedge(c eval.Call) (value.Value, error) {
	name := strings.ToLower(c.Args[0].Text())
	hedges := &o.facts.Sets.Hedges
	if hedges.Find(name) != nil {
		return eval.Fail(c.AtArg(0, diag.New("FUZZYHEDGE1", "there is a hedge named %s already", name)))
	}
	f := c.Functions.Find(c.Args[1].Text())
	if f == nil {
		function := c.Args[1].Text()
		d := diag.Lacking(diag.New("FUZZYHEDGE2", "there is no function %s", function), function)
		return c.Complain(c.AtArg(1, d.Suggest(function, c.Functions.Names())))
	}
	if err := checkHedge(c, f); err != nil {
		return c.Complain(c.AtArg(1, err))
	}
	if err := hedges.Add(name, fuzzy.Pointwise(applier(c.Machine, f, c.Site.Args[1].Pos))); err != nil {
		return eval.Fail(diag.New("FUZZYHEDGE1", "%w", err))
	}
	if o.facts.Sets.HedgeFunctions == nil {
		o.facts.Sets.HedgeFunctions = make(map[string]*eval.Function)
	}
	o.facts.Sets.HedgeFunctions[name] = f
	return value.Void, nil
}

// applier returns f as a function of a membership.
func applier(m *eval.Machine, f *eval.Function, pos reader.Pos) func(float64) (float64, error) {
	return func(y float64) (float64, error) {
		if m.Settings.DryRun {
			return y, nil
		}
		v, err := f.Apply(m, pos, value.Float(y))
		if err == nil && (!v.IsNumber() || math.IsNaN(v.Float())) {
			err = diag.At(pos, "FUZZYHEDGE2", "the function of a hedge must give a number, but (%s %s) gives %s",
				f.Name, value.Float(y), v.Describe())
		}
		return v.Float(), err
	}
}

func checkHedge(c eval.Call, f *eval.Function) error {
	least, most := f.Arity()
	switch {
	case least != 1 || most != 1 || f.Parse != nil || f.Params[0].Types&value.Floats == 0 ||
		f.Owner == nil && f.Result != value.Floats:
		return diag.New("FUZZYHEDGE2", "the function of a hedge must take exactly one number and give a float, "+
			"and %s does not", f.Name)
	case f.Owner == nil || c.Settings.DryRun:
		return nil
	}
	v, err := f.Apply(c.Machine, c.Site.Pos, value.Float(0))
	if err == nil && !v.IsFloat() {
		return diag.New("FUZZYHEDGE2", "the function of a hedge must give a float, but (%s 0.0) gives %s", f.Name,
			v.Describe())
	}
	return err
}

func (o *operations) removeHedge(name string) {
	if o.facts.Sets.HedgeFunctions[name] != nil {
		delete(o.facts.Sets.HedgeFunctions, name)
		o.facts.Sets.Hedges.Remove(name)
	}
}

func (o *operations) removeAllHedges() {
	for name := range o.facts.Sets.HedgeFunctions {
		o.removeHedge(name)
	}
}

// hedgeOf names a hedge that keeps a deffunction in use.
func (o *operations) hedgeOf(c construct.Construct) string {
	for _, name := range slices.Sorted(maps.Keys(o.facts.Sets.HedgeFunctions)) {
		if o.facts.Sets.HedgeFunctions[name].Owner == c.Head() {
			return "the hedge " + name
		}
	}
	return ""
}
