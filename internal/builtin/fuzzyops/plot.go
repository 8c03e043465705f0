package fuzzyops

import (
	"io"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/builtin/fuzzyops/textplot"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
)

func (o *operations) plotters() []eval.Function {
	const limit = value.Numbers | value.Symbols
	return []eval.Function{
		{
			Name: "plot-fuzzy-value",
			Params: eval.Params(eval.Arg("router", value.Texts|value.Numbers).Naming(eval.LogicalName),
				eval.Arg("marks", value.Lexemes),
				eval.Arg("from", limit), eval.Arg("to", limit), eval.Some("value", setTypes).Naming(eval.FactReference)),
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Body: o.plotValues,
			Help: "Draws fuzzy facts or values of one template as text. Give t for the terminal, " +
				"a string with one mark for each curve, and the range to show, or nil nil for all of it.",
			Example: withHeat + `(plot-fuzzy-value t "-+" nil nil ` + low + " " + high + ")",
		},
		{
			Name:   "plot-fuzzy-terms",
			Params: eval.Params(eval.Arg("template", value.Symbols).Naming(eval.FuzzyTemplateName)),
			Result: value.Voids, Effects: eval.Reads | eval.Prints, Yields: true, Body: o.plotTerms,
			Help:    "Draws all the terms of a fuzzy template as text, each with a mark of its own.",
			Example: withHeat + "(plot-fuzzy-terms heat)",
		},
	}
}

func (o *operations) plotValues(c eval.Call) (value.Value, error) {
	const firstValue = 4
	w, err := c.IO.Writer(string(c.Args[0].AppendDisplay(nil)))
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	plot := textplot.Plot{Marks: []rune(c.Args[1].Text())}
	for i := firstValue; i < len(c.Args); i++ {
		v, err := o.set(c, i)
		if err == nil && i > firstValue && v.Variable != plot.Values[0].Variable {
			err = otherVariable(c, i, &plot.Values[0], v)
		}
		if err != nil {
			return eval.Fail(err)
		}
		plot.Values = append(plot.Values, *v)
	}
	plot.Window = windowFor(plot.Values)
	if from := c.Args[2]; from.IsNumber() && from.Float() > plot.Window.From {
		plot.Window.From = from.Float()
	}
	if to := c.Args[3]; to.IsNumber() && to.Float() < plot.Window.To {
		plot.Window.To = to.Float()
	}
	return o.draw(c, w, &plot)
}

func (o *operations) plotTerms(c eval.Call) (value.Value, error) {
	t, err := o.template(c, 0)
	if err != nil {
		return eval.Fail(err)
	}
	terms := slices.DeleteFunc(t.Variable.Terms(), func(term fuzzy.Value) bool {
		isLinear := o.facts.Sets.Inputs(t.Variable, term.Name) != nil
		if isLinear {
			c.IO.Out.Printf("The term %s is computed from inputs, and has no fixed place to draw.\n", term.Name)
		}
		return isLinear
	})
	if len(terms) == 0 {
		return value.Void, nil
	}
	return o.draw(c, c.IO.Out, &textplot.Plot{Values: terms, Marks: []rune("*+ox#@%=~^abcdefghijklmn"),
		Window: windowFor(terms)})
}

// windowFor returns the universe of some values, widened for any that lie outside it.
func windowFor(values []fuzzy.Value) fuzzy.Interval {
	window := values[0].Variable.Universe
	for _, v := range values {
		window = window.Around(v.Set)
	}
	return fuzzy.Interval(window)
}

func (o *operations) draw(c eval.Call, w io.Writer, plot *textplot.Plot) (value.Value, error) {
	switch {
	case len(plot.Marks) == 0:
		return c.Complain(diag.New("FUZZYPLOT1", "a plot needs at least one character to draw with"))
	case plot.Window.From >= plot.Window.To:
		return c.Complain(diag.New("FUZZYPLOT1", "there is nothing to plot from %g to %g", plot.Window.From,
			plot.Window.To))
	case w == c.IO.Out && !c.IO.Out.Dribbling():
		plot.Paint = o.paint
	}
	_, err := io.WriteString(w, plot.String())
	return value.Void, err
}
