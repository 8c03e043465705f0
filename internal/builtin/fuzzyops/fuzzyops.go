// Package fuzzyops holds the functions on fuzzy values and certainty factors.
package fuzzyops

import (
	"slices"

	"fuzzyclips/facts"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/builtin/fuzzyops/textplot"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

type operations struct {
	facts *factlang.Language
	rules *rule.Engine
	paint textplot.Painter
	// invalid is set if the last defuzzified value was only a default.
	invalid bool
	// warnedOfMerge is set once fuzzify has said that it merged two readings.
	warnedOfMerge bool
}

// Install adds the functions to m.
func Install(m *eval.Machine, language *factlang.Language, rules *rule.Engine, paint textplot.Painter) eval.Lifecycle {
	o := &operations{facts: language, rules: rules, paint: paint}
	m.Functions.Add("Fuzzy values", slices.Concat(o.makers(), o.accessors(), o.hedgeFunctions(m), o.defuzzifiers(),
		o.plotters()))
	m.Functions.Add("Fuzzy numbers and measures", o.numberFunctions())
	m.Functions.Add("Fuzzy inference and certainty", o.settings())
	return eval.Lifecycle{Clear: o.clear}
}

func (o *operations) clear() {
	o.warnedOfMerge = false
	o.removeAllHedges()
}

type body = func(eval.Call) (value.Value, error)

const (
	// setTypes is what stands for a fuzzy value: itself, or a fact of a fuzzy template.
	setTypes = value.FuzzyValues | factlang.References

	// withHeat starts the examples that need a fuzzy template.
	withHeat = "(deftemplate heat 0 100 C ((low (10 1) (50 0)) (high (30 0) (90 1))))\n"
	low      = "(create-fuzzy-value heat low)"
	high     = "(create-fuzzy-value heat high)"
)

// setParam returns a parameter that stands for a fuzzy value.
func setParam(name string) eval.Param { return eval.Arg(name, setTypes).Naming(eval.FactReference) }

// value returns the fuzzy value that argument i stands for.
func (o *operations) value(c eval.Call, i int) (value.Value, error) {
	if c.Args[i].Is(value.FuzzyValues) {
		return c.Args[i], nil
	}
	f, err := o.facts.Fact(c.Args[i])
	if err == nil && f.Template().Variable == nil {
		err = notFuzzy(f)
	}
	if arg := c.Args[i]; err != nil && o.namesNothing(arg) {
		err = o.facts.NotReference(diag.New(diag.ArgumentTypeID, "there is no fuzzy template %s", arg.Text()), arg)
	}
	if err != nil {
		return value.Void, c.AtArg(i, err)
	}
	return f.Slot(0), nil
}

func (o *operations) namesNothing(arg value.Value) bool {
	return arg.Is(value.Symbols) && !o.facts.IsReference(arg) && o.facts.Templates.Find(arg.Text()) == nil
}

// set returns the content of that value.
func (o *operations) set(c eval.Call, i int) (*fuzzy.Value, error) {
	v, err := o.value(c, i)
	return v.Fuzzy(), err
}

func notFuzzy(f *facts.Fact) error {
	return factlang.NotFuzzy("PRNTUTIL1", "the fact "+f.Label()+", "+f.String()+",", f.Template())
}

// onSet returns the body of a function whose first argument stands for a fuzzy value.
func (o *operations) onSet(do func(eval.Call, *fuzzy.Value) (value.Value, error)) body {
	return func(c eval.Call) (value.Value, error) {
		v, err := o.set(c, 0)
		if err != nil {
			return eval.Fail(err)
		}
		return do(c, v)
	}
}

// template returns the fuzzy template that argument i names.
func (o *operations) template(c eval.Call, i int) (*facts.Template, error) {
	id, name := "PRNTUTIL1", c.Args[i].Text()
	if o.facts.Templates.Find(name) == nil {
		id = diag.ArgumentTypeID
	}
	t, err := o.facts.FuzzyTemplate(id, name)
	return t, c.AtArg(i, err)
}

// result returns v as a value, unless it has grown too large.
func (o *operations) result(v fuzzy.Value) (value.Value, error) {
	if err := o.facts.Sets.CheckSize(v.Set); err != nil {
		return eval.Fail(err)
	}
	return value.Fuzzy(v), nil
}
