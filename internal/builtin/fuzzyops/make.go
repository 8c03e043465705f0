package fuzzyops

import (
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func (o *operations) makers() []eval.Function {
	pair := eval.Params(eval.Arg("value", value.FuzzyValues).Late(), eval.Arg("value", value.FuzzyValues).Late())
	template := eval.Arg("template", value.Lexemes).Naming(eval.FuzzyTemplateName)
	return []eval.Function{
		{
			Name: "create-fuzzy-value", Syntax: "(create-fuzzy-value TEMPLATE SET)", Outline: eval.Params(template),
			ParamFor: eval.Leading(template), Result: value.FuzzyValues, Effects: eval.Pure, Parse: o.parseCreate,
			Help: "Makes a fuzzy value without asserting a fact, for a variable or a plot. " +
				"Write the set with terms of the template, as in very warm, or as points (X MEMBERSHIP), " +
				"or as one of (help Shapes).",
			Example: withHeat +
				"(create-fuzzy-value heat very low or high)\n(get-fs (create-fuzzy-value heat (triangle 20 30 45)))",
		},
		{
			Name:   "fuzzify",
			Params: eval.Params(template, eval.Arg("x", value.Numbers), eval.Opt("spread", value.Numbers)),
			Result: value.FactAddresses | value.Booleans, Effects: eval.Changes | eval.Asserts, Yields: true,
			Body: o.fuzzify,
			Help: "Asserts a measurement as a fact of a fuzzy template, so that rules can match it with terms " +
				"such as warm. SPREAD says how far off it may be, to either side. " +
				"A second measurement is merged with the first, so call (reset) between them, or use infer.",
			Example: withHeat + "(get-fs (fuzzify heat 42 2))",
		},
		{
			Name:   "get-fuzzy-slot",
			Params: eval.Params(factlang.FactParam.Late(), eval.Opt("slot", value.Symbols).Naming(eval.SlotName)),
			Result: value.FuzzyValues, Failure: value.Void, Effects: eval.Reads, Body: o.slot,
			Help:    "Gives the value of a fuzzy fact, or of a fuzzy slot in a fact.",
			Example: withHeat + "(get-fuzzy-slot (assert (heat very low)))",
		},
		{
			Name: "fuzzy-union", Params: pair, Result: value.FuzzyValues, Failure: value.Void, Effects: eval.Pure,
			Body:    o.combine(fuzzy.Value.Union),
			Help:    "Gives the pointwise maximum of two values of one template.",
			Example: withHeat + "(fuzzy-union " + low + " " + high + ")",
		},
		{
			Name: "fuzzy-intersection", Params: pair,
			Result: value.FuzzyValues, Failure: value.Void, Effects: eval.Pure,
			Body:    o.combine(fuzzy.Value.Intersection),
			Help:    "Gives the pointwise minimum of two values of one template.",
			Example: withHeat + "(fuzzy-intersection " + low + " " + high + ")",
		},
		{
			Name: "fuzzyvaluep", Params: eval.Params(eval.Arg("value", value.Anything)),
			Result: value.Booleans, Effects: eval.Pure,
			Body:    func(c eval.Call) (value.Value, error) { return value.Bool(c.Args[0].Is(value.FuzzyValues)), nil },
			Help:    "Is TRUE for a fuzzy value.",
			Example: withHeat + "(fuzzyvaluep " + low + ")",
		},
	}
}

func (o *operations) parseCreate(c *eval.Compiler, form *reader.Node) (eval.Expr, error) {
	written := syntax.ParseFuzzyValue(form)
	if written.Template == nil {
		return eval.Expr{}, diag.Syntax(syntax.PosOf(form, form.Args()),
			"create-fuzzy-value needs the name of a fuzzy template first")
	}
	t, err := o.facts.FuzzyTemplate("PRNTUTIL1", written.Template.Text)
	if err != nil {
		return eval.Expr{}, diag.Locate(err, written.Template.Pos)
	}
	c.Use(t)
	set, err := o.facts.Sets.Compile(c, t.Variable, written.Set)
	return eval.Expr{Code: set.Code}, err
}

func (o *operations) slot(c eval.Call) (value.Value, error) {
	f, err := o.facts.Fact(c.Args[0])
	switch {
	case err != nil:
		return c.Complain(c.AtArg(0, err))
	case len(c.Args) == 1 && f.Template().Variable != nil:
		return f.Slot(0), nil
	}
	var names []string
	for i, slot := range f.Template().Slots {
		if slot.Fuzzy != nil && len(c.Args) > 1 && c.Args[1].IsSymbol(slot.Name) {
			return f.Slot(i), nil
		} else if slot.Fuzzy != nil {
			names = append(names, slot.Name)
		}
	}
	switch {
	case names == nil:
		err = factlang.NotFuzzy("PRNTUTIL1", "the fact "+f.Label(), f.Template())
	case len(c.Args) == 1:
		err = diag.New("PRNTUTIL1", "name the slot of %s that is wanted", f.Label()).Choices("", "fuzzy slots", names)
	default:
		err = diag.New("PRNTUTIL1", "%s has no fuzzy slot %s", f.Label(), c.Args[1]).
			Choices(c.Args[1].Text(), "fuzzy slots", names)
	}
	return c.Complain(err)
}

func (o *operations) combine(with func(a, b fuzzy.Value) fuzzy.Value) body {
	return func(c eval.Call) (value.Value, error) {
		a, b := c.Args[0].Fuzzy(), c.Args[1].Fuzzy()
		if a.Variable != b.Variable {
			return eval.Fail(otherVariable(c, 1, a, b))
		}
		return o.result(with(*a, *b))
	}
}

func otherVariable(c eval.Call, i int, wanted, got *fuzzy.Value) error {
	return c.Site.Mismatch(i, "another value of "+wanted.Variable.Name, "one of "+got.Variable.Name)
}
