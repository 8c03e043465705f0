package fuzzyops

import (
	"cmp"
	"math"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func (o *operations) numberFunctions() []eval.Function {
	const (
		about20 = "(create-fuzzy-value heat (triangle 15 20 25))"
		about30 = "(create-fuzzy-value heat (triangle 20 30 40))"
		// Here an integer is a number, and not the index of a fact.
		numberTypes = setTypes | value.Numbers
	)
	a := eval.Arg("number", numberTypes).Naming(eval.FactReference)
	b := eval.Some("number",
		numberTypes).Naming(eval.FactReference)
	calculate := func(name string, op fuzzy.Operator, what, operands string) eval.Function {
		return eval.Function{
			Name: name, Params: eval.Params(a, b), Result: value.FuzzyValues, Failure: value.Void, Effects: eval.Reads,
			Yields: true, Body: o.calculate(op),
			Help: "Gives the " + what +
				" of fuzzy and crisp numbers by alpha-cuts, as a value of the template of the first fuzzy one.",
			Example: withHeat + "(get-fs (" + name + " " + operands + "))",
		}
	}
	measure := func(name string, of func(pattern *fuzzy.Pattern, fact fuzzy.Set) float64, help string) eval.Function {
		return eval.Function{
			Name: name, Params: eval.Params(setParam("pattern"), setParam("value")),
			Result: value.Floats, Effects: eval.Reads, Yields: true, Body: o.measure(of),
			Help:    help,
			Example: withHeat + "(" + name + " " + low + " " + about20 + ")",
		}
	}
	return []eval.Function{
		calculate("fuzzy+", fuzzy.Add, "sum", about20+" "+about30),
		calculate("fuzzy-", fuzzy.Subtract, "difference", "100 "+about30),
		calculate("fuzzy*", fuzzy.Multiply, "product", about20+" 2"),
		calculate("fuzzy/", fuzzy.Divide, "quotient", about30+" 4"),
		{
			Name: "fuzzy-less", Params: eval.Params(a, a),
			Result: value.Floats, Effects: eval.Reads, Yields: true, Body: o.less,
			Help:    "Gives the possibility that one fuzzy or crisp number is less than another.",
			Example: withHeat + "(fuzzy-less " + about30 + " " + about20 + ")",
		},
		{
			Name: "fuzzy-alpha-cut", Params: eval.Params(setParam("value"), eval.Arg("alpha", value.Numbers)),
			Result: value.Multifields, Effects: eval.Reads, Yields: true, Body: o.onSet(alphaCut),
			Help: "Gives the start and end of each range in which the membership is at least alpha, " +
				"or above 0 if alpha is 0.",
			Example: withHeat + "(fuzzy-alpha-cut " + about30 + " 0.5)",
		},
		measure("fuzzy-possibility", (*fuzzy.Pattern).Possibility,
			"Gives the height of the overlap of two sets: how far the value could fit the pattern."),
		measure("fuzzy-necessity", (*fuzzy.Pattern).Necessity, "Gives how far the value cannot but fit the pattern."),
		measure("fuzzy-similarity", (*fuzzy.Pattern).Similarity,
			"Gives the measure that scales the certainty of a crisp conclusion from a fuzzy fact."),
	}
}

// numbers returns the arguments as fuzzy numbers, and the variable of the
// first that has one.
func (o *operations) numbers(c eval.Call) (numbers []fuzzy.Number, variable *fuzzy.Variable, err error) {
	for i, arg := range c.Args {
		if arg.IsNumber() {
			if x := arg.Float(); math.IsNaN(x) || math.IsInf(x, 0) {
				return nil, nil, c.BadArg(i, "a finite number")
			}
			numbers = append(numbers, fuzzy.Exactly(arg.Float()))
			continue
		}
		v, err := o.set(c, i)
		if err != nil {
			return nil, nil, err
		}
		numbers = append(numbers, v.Number())
		variable = cmp.Or(variable, v.Variable)
	}
	return numbers, variable, nil
}

func (o *operations) calculate(op fuzzy.Operator) body {
	return func(c eval.Call) (value.Value, error) {
		numbers, variable, err := o.numbers(c)
		if err == nil && variable == nil {
			err = c.BadArg(0, "a fuzzy value").
				WithHint("at least one argument must be fuzzy, to give the result a template")
		}
		if err != nil {
			return eval.Fail(err)
		}
		total := numbers[0]
		for i, next := range numbers[1:] {
			// Only the final result has to lie in the variable's universe.
			room := fuzzy.Universe{From: -math.MaxFloat64, To: math.MaxFloat64}
			if i == len(numbers)-2 {
				room = variable.Universe
			}
			set, err := room.Calculate(op, total, next)
			if err != nil {
				return eval.Fail(diag.New("FUZZYNUMBER1", "%s gives no value of %s: %w", c.Site.Function.Name,
					variable.Name, err))
			}
			total = fuzzy.Number{Universe: room, Set: set}
		}
		return o.result(variable.Value(total.Set))
	}
}

func (o *operations) less(c eval.Call) (value.Value, error) {
	numbers, _, err := o.numbers(c)
	if err != nil {
		return eval.Fail(err)
	}
	return value.Float(fuzzy.Less(numbers[0], numbers[1])), nil
}

func alphaCut(c eval.Call, v *fuzzy.Value) (value.Value, error) {
	alpha := c.Args[1].Float()
	if !isDegree(alpha) {
		return eval.Fail(c.BadArg(1, "a number from 0 to 1"))
	}
	var ends []value.Value
	for _, interval := range v.Variable.AlphaCut(v.Set, alpha) {
		ends = append(ends, value.Float(interval.From), value.Float(interval.To))
	}
	return value.Multifield(ends), nil
}

func (o *operations) measure(of func(pattern *fuzzy.Pattern, fact fuzzy.Set) float64) body {
	return o.onSet(func(c eval.Call, pattern *fuzzy.Value) (value.Value, error) {
		fact, err := o.set(c, 1)
		if err == nil && fact.Variable != pattern.Variable {
			err = otherVariable(c, 1, pattern, fact)
		}
		if err != nil {
			return eval.Fail(err)
		}
		return value.Float(of(o.facts.Sets.PatternOf(pattern), fact.Set)), nil
	})
}
