package picture

import (
	"math"
	"slices"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

// This file reads the arguments of save-time-plot.

const (
	// timeName names the series that gives the times of the others.
	timeName = "time"
	// joinWord puts the next series on the same axes as the one before it.
	joinWord   = "with"
	seriesForm = "write (save-time-plot FILE NAME VALUES [with] NAME VALUES...), where VALUES is a multifield of numbers"
)

// A series is the values that something had, one for each time.
type series struct {
	name, title string
	// values holds NaN where there was none.
	values []float64
	// isLevel is set for a single number, which holds at all times.
	isLevel bool
	joined  bool
}

func timePlotOf(env *clp.Environment, args []clp.Value) (drawing, error) {
	all, err := readSeries(env, args)
	if err != nil {
		return nil, err
	}
	clock := series{name: "step", title: "step"}
	if i := slices.IndexFunc(all, func(s series) bool { return s.name == timeName }); i >= 0 {
		clock = all[i]
		all = slices.Delete(all, i, i+1)
	}
	first := slices.IndexFunc(all, func(s series) bool { return !s.isLevel })
	if first < 0 {
		return nil, diag.New(errorID, "there is no multifield of values to draw").WithHint(seriesForm)
	}
	if clock.name != timeName {
		for step := range all[first].values {
			clock.values = append(clock.values, float64(step+1))
		}
	}
	if err := checkTimes(clock, all[first], all); err != nil {
		return nil, err
	}
	return newTimePlot(clock, all)
}

func checkTimes(clock, first series, all []series) error {
	if slices.ContainsFunc(clock.values, math.IsNaN) || !slices.IsSorted(clock.values) {
		return diag.New(errorID, "the values of %s must be numbers that never fall", timeName)
	}
	for _, s := range append([]series{clock}, all...) {
		if len(s.values) != len(first.values) && (!s.isLevel || s.name == timeName) {
			return diag.New(errorID, "%s has %s, but %s has %d",
				first.name, diag.Count(len(first.values), "value"), s.name, len(s.values)).
				WithHint("add to each at every step; FALSE stands for a value that is missing")
		}
	}
	return nil
}

// readSeries takes the arguments [with] NAME VALUES...
func readSeries(env *clp.Environment, args []clp.Value) (all []series, err error) {
	for len(args) > 0 {
		joined := len(all) > 0 && len(args) > 1 && isName(args[0]) && args[0].Text() == joinWord && isName(args[1])
		if joined {
			args = args[1:]
		}
		if !isName(args[0]) {
			return nil, diag.New(errorID, "expected a name for the values %s", caption(args[0].String())).
				WithHint(seriesForm)
		}
		name := args[0].Text()
		if len(args) == 1 || isName(args[1]) {
			return nil, diag.New(errorID, "the name %s is not followed by its values", name).WithHint(seriesForm)
		}
		s, err := newSeries(env, name, args[1])
		if err != nil {
			return nil, err
		}
		s.joined = joined
		all = append(all, s)
		args = args[2:]
	}
	return all, nil
}

func isName(v clp.Value) bool { return v.Kind() == clp.KindSymbol || v.Kind() == clp.KindString }

func newSeries(env *clp.Environment, name string, values clp.Value) (series, error) {
	s := series{name: name, title: caption(name), isLevel: values.Kind() != clp.KindMultifield}
	if t, err := env.Template(name); err == nil && t.Variable != nil {
		s.title = titleOf(name, t.Variable)
	}
	items := values.Items()
	if s.isLevel {
		items = []clp.Value{values}
	}
	if len(items) == 0 {
		return s, diag.New(errorID, "%s has no values", name).
			WithHint("a reset empties a global that holds them; keep them in a variable of a deffunction")
	}
	for i, item := range items {
		isNumber := item.IsNumber()
		switch {
		case isNumber && !math.IsInf(item.Float(), 0):
			s.values = append(s.values, item.Float())
		case isNumber || item.Equal(clp.Bool(false)) || item.Equal(clp.Symbol("nil")):
			s.values = append(s.values, math.NaN())
		default:
			return s, diag.New(errorID, "value %d of %s is %s, which is not a number", i+1, name, caption(item.String()))
		}
	}
	return s, nil
}
