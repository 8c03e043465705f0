// Package picture draws fuzzy values, control surfaces and values over time as SVG and PNG pictures.
//
// It uses the canvases of gonum/plot but lays out the axes itself: importing
// the package plot would link twelve fonts and parse them at every start.
package picture

import (
	"context"

	"fuzzyclips/clp"
)

const (
	errorID   = "FUZZYPLOT2"
	warningID = "FUZZYPLOT3"
)

// Functions returns the functions of the package for an environment.
func Functions(env *clp.Environment) []clp.Function {
	file := clp.Param{
		Name: "file", Kinds: []clp.Kind{clp.KindString, clp.KindSymbol}, Names: []clp.Referent{clp.FileName},
	}
	fuzzyTemplate := []clp.Referent{clp.FuzzyTemplateName}
	return []clp.Function{{
		Name: "save-fuzzy-plot", Family: "Fuzzy values", ReadOnly: true,
		Params: []clp.Param{
			file,
			{
				Name: "value-or-template", Names: fuzzyTemplate, Repeated: true,
				Kinds: []clp.Kind{clp.KindFuzzy, clp.KindFactAddress, clp.KindInteger, clp.KindSymbol},
			},
		},
		Help: "Draws fuzzy values and fuzzy facts in a file whose name ends in .svg or .png. " +
			"The name of a fuzzy template draws its terms, with what has been concluded about it.",
		Example: "(deftemplate heat 0 100 C ((low (z 20 60)) (high (s 40 80))))\n" +
			`(save-fuzzy-plot "heat.svg" heat (create-fuzzy-value heat very high))`,
		Body: func(_ context.Context, args []clp.Value) (clp.Value, error) {
			compose := func() (drawing, error) { return figureOf(env, args[1:]) }
			return clp.Bool(true), save(env, args[0].Text(), compose)
		},
	}, {
		Name: "save-surface-plot", Family: "Fuzzy values", ReadOnly: true,
		Params: []clp.Param{
			file,
			{Name: "output", Kinds: []clp.Kind{clp.KindSymbol}, Names: fuzzyTemplate},
			{Name: "input", Kinds: []clp.Kind{clp.KindSymbol}, Names: fuzzyTemplate},
			{Name: "input-or-name-and-value", Optional: true, Repeated: true},
		},
		Help: "Draws what the rules conclude over the whole range of one input as a curve, or of two as a heat map, " +
			"in a file whose name ends in .svg or .png. Follow those with the name and value of each other " +
			"input. The facts do not change.",
		Example: "(deftemplate heat 0 40 C ((low (10 1) (30 0)) (high (10 0) (30 1))))\n" +
			"(deftemplate fan 0 900 rpm ((slow (triangle 0 300 600)) (fast (triangle 300 600 900))))\n" +
			"(defrule idle (heat low) => (assert (fan slow)))\n(defrule blow (heat high) => (assert (fan fast)))\n" +
			`(save-surface-plot "fan.svg" fan heat)`,
		Body: func(ctx context.Context, args []clp.Value) (clp.Value, error) {
			compose := func() (drawing, error) { return surfaceOf(ctx, env, args[1].Text(), args[2:]) }
			return clp.Bool(true), save(env, args[0].Text(), compose)
		},
	}, {
		Name: "save-time-plot", Family: "Fuzzy values", ReadOnly: true,
		Params: []clp.Param{
			file,
			{Name: "name-and-values", Repeated: true},
		},
		Help: "Draws the values of a simulation, step by step, in a file whose name ends in .svg or .png. " +
			"Follow each name with a multifield, or with one number for a level line. " +
			"A name after the word with shares the axes of the one before, and the name time gives the time of each step.",
		Example: `(save-time-plot "oven.svg" heat (create$ 20 90 160 185 181) with target 180 power (create$ 9 9 5 2 3))`,
		Body: func(_ context.Context, args []clp.Value) (clp.Value, error) {
			compose := func() (drawing, error) { return timePlotOf(env, args[1:]) }
			return clp.Bool(true), save(env, args[0].Text(), compose)
		},
	}}
}
