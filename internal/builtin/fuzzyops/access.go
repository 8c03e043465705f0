package fuzzyops

import (
	"fmt"
	"strings"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

func (o *operations) accessors() []eval.Function {
	set := setParam("value").Late()
	index := eval.Arg("index", value.Integers)
	type property = func(*fuzzy.Variable) value.Value
	ofUniverse := func(name string, result value.Types, help string, get property) eval.Function {
		return eval.Function{
			Name: name, Params: eval.Params(setParam("value-or-template").Late()),
			Result: result, Failure: emptyOf(result), Effects: eval.Reads, Body: o.onVariable(get),
			Help:    help,
			Example: withHeat + "(" + name + " heat)",
		}
	}
	ofSet := func(name string, result value.Types, help string, get func(*fuzzy.Value) value.Value) eval.Function {
		return eval.Function{
			Name: name, Params: eval.Params(set), Result: result, Failure: emptyOf(result), Effects: eval.Reads,
			Body:    o.onSet(func(_ eval.Call, v *fuzzy.Value) (value.Value, error) { return get(v), nil }),
			Help:    help,
			Example: withHeat + "(" + name + " " + low + ")",
		}
	}
	giving := func(names eval.Names, f eval.Function) eval.Function {
		f.Gives = names
		return f
	}
	return []eval.Function{
		ofUniverse("get-u", value.Symbols, "Describes the universe of a fuzzy template, value or fact.",
			describeUniverse),
		ofUniverse("get-u-from", value.Floats, "Gives the lower limit of the universe.",
			func(v *fuzzy.Variable) value.Value { return value.Float(v.From) }),
		ofUniverse("get-u-to", value.Floats, "Gives the upper limit of the universe.",
			func(v *fuzzy.Variable) value.Value { return value.Float(v.To) }),
		ofUniverse("get-u-units", value.Symbols, "Gives the units of the universe.",
			func(v *fuzzy.Variable) value.Value { return value.Symbol(v.Units) }),
		ofSet("get-fs", value.Symbols, "Gives the points of a fuzzy fact or value as text. Each is a number "+
			"with its membership, and straight lines join them.", describeSet),
		giving(eval.TermName, ofSet("get-fs-lv", value.Symbols,
			"Gives the linguistic expression of a fuzzy value or fact, or ??? if it has none.",
			func(v *fuzzy.Value) value.Value { return value.Symbol(v.Name) })),
		giving(eval.TemplateName, ofSet("get-fs-template", value.Symbols,
			"Gives the name of the template of a fuzzy value or fact.",
			func(v *fuzzy.Value) value.Value { return value.Symbol(v.Variable.Name) })),
		ofSet("get-fs-length", value.Integers, "Gives the number of points in a fuzzy value or fact.",
			func(v *fuzzy.Value) value.Value { return value.Int(len(v.Set)) }),
		{
			Name: "get-fs-x", Params: eval.Params(set, index),
			Result: value.Floats, Effects: eval.Reads,
			Body:    o.coordinate(func(p fuzzy.Point) float64 { return p.X }),
			Help:    "Gives the x of a point, counted from 0.",
			Example: withHeat + "(get-fs-x " + low + " 1)",
		},
		{
			Name: "get-fs-y", Params: eval.Params(set, index),
			Result: value.Floats, Effects: eval.Reads,
			Body:    o.coordinate(func(p fuzzy.Point) float64 { return p.Y }),
			Help:    "Gives the membership of a point, counted from 0.",
			Example: withHeat + "(get-fs-y " + low + " 0)",
		},
		{
			Name: "get-fs-value", Params: eval.Params(set, eval.Arg("x", value.Numbers)),
			Result: value.Floats, Effects: eval.Reads, Body: o.onSet(membership),
			Help:    "Tells how well the number X fits a fuzzy fact or value, from 0 to 1.",
			Example: withHeat + "(get-fs-value " + low + " 20)",
		},
	}
}

// emptyOf returns the empty symbol for a function that gives a symbol, and
// otherwise leaves the result of a failed call to the default.
func emptyOf(result value.Types) value.Value {
	if result == value.Symbols {
		return value.Symbol("")
	}
	return value.Value{}
}

func (o *operations) onVariable(get func(*fuzzy.Variable) value.Value) body {
	ofSet := o.onSet(func(_ eval.Call, v *fuzzy.Value) (value.Value, error) { return get(v.Variable), nil })
	return func(c eval.Call) (value.Value, error) {
		_, isIndex := factlang.Index(c.Args[0])
		if !c.Args[0].Is(value.Symbols) || isIndex && o.facts.Templates.Find(c.Args[0].Text()) == nil {
			return ofSet(c)
		}
		t, err := o.template(c, 0)
		if err != nil {
			return eval.Fail(err)
		}
		return get(t.Variable), nil
	}
}

func describeUniverse(v *fuzzy.Variable) value.Value {
	return value.Symbol(strings.TrimSuffix(fmt.Sprintf("%.2f - %.2f %s", v.From, v.To, v.Units), " "))
}

func describeSet(v *fuzzy.Value) value.Value {
	var text []byte
	for _, p := range v.Set {
		text = fmt.Appendf(text, "(%.3f, %.3f) ", p.X, p.Y)
	}
	return value.Symbol(string(text))
}

func (o *operations) coordinate(of func(fuzzy.Point) float64) body {
	return o.onSet(func(c eval.Call, v *fuzzy.Value) (value.Value, error) {
		i := c.Args[1].Int()
		if i < 0 || i >= int64(len(v.Set)) {
			return eval.Fail(c.AtArg(1, diag.New("FUZZYSET3", "there is no point %d; this set has the points 0 to %d",
				i, len(v.Set)-1)))
		}
		return value.Float(of(v.Set[i])), nil
	})
}

func membership(c eval.Call, v *fuzzy.Value) (value.Value, error) {
	x, u := c.Args[1].Float(), v.Variable
	if !u.Contains(x) {
		return eval.Fail(c.AtArg(1, diag.New("FUZZYSET3", "%g is outside the universe of %s, which runs from %g to %g",
			x, u.Name, u.From, u.To)))
	}
	return value.Float(v.Set.Membership(x)), nil
}
