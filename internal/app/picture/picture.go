// Package picture draws fuzzy values and control surfaces as SVG and PNG pictures.
//
// It uses the canvases of gonum/plot but lays out the axes itself: importing
// the package plot would link twelve fonts and parse them at every start.
package picture

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

const (
	errorID   = "FUZZYPLOT2"
	warningID = "FUZZYPLOT3"
)

// Functions returns the functions of the package for an environment.
func Functions(env *clp.Environment) []clp.Function {
	file := clp.Param{Name: "file", Kinds: []clp.Kind{clp.KindString, clp.KindSymbol}, Names: []clp.Referent{clp.FileName}}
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
		Help: "Draws fuzzy values, fuzzy facts and the terms of fuzzy templates in a file whose name ends in .svg or .png.",
		Example: "(deftemplate heat 0 100 C ((low (z 20 60)) (high (s 40 80))))\n" +
			`(save-fuzzy-plot "heat.svg" heat (create-fuzzy-value heat very high))`,
		Body: func(_ context.Context, args []clp.Value) (clp.Value, error) {
			return clp.Bool(true), save(env, args[0].Text(), func() (drawing, error) { return figureOf(env, args[1:]) })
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
			"in a file whose name ends in .svg or .png. Follow those with the name and value of each other input. The facts do not change.",
		Example: "(deftemplate heat 0 40 C ((low (10 1) (30 0)) (high (10 0) (30 1))))\n" +
			"(deftemplate fan 0 900 rpm ((slow (triangle 0 300 600)) (fast (triangle 300 600 900))))\n" +
			"(defrule idle (heat low) => (assert (fan slow)))\n(defrule blow (heat high) => (assert (fan fast)))\n" +
			`(save-surface-plot "fan.svg" fan heat)`,
		Body: func(ctx context.Context, args []clp.Value) (clp.Value, error) {
			return clp.Bool(true), save(env, args[0].Text(), func() (drawing, error) { return surfaceOf(ctx, env, args[1].Text(), args[2:]) })
		},
	}}
}

func figureOf(env *clp.Environment, subjects []clp.Value) (drawing, error) {
	f := new(figure)
	for _, subject := range subjects {
		if err := addSubject(f, env, subject); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func addSubject(f *figure, env *clp.Environment, subject clp.Value) error {
	if v, ok := subject.Fuzzy(); ok {
		return f.add(curve{v, label(v, "value"), true})
	}
	if subject.Kind() == clp.KindSymbol {
		index, isLabel := factlang.Index(value.Symbol(subject.Text()))
		if !isLabel {
			return addTerms(f, env, subject.Text())
		}
		subject = clp.Int(index)
	}
	fact, err := factOf(env, subject)
	if err != nil {
		return err
	}
	index, isFuzzy := fmt.Sprintf("f-%d", fact.Index()), false
	for _, field := range fact.Values() {
		if v, ok := field.Fuzzy(); ok {
			isFuzzy, err = true, errors.Join(err, f.add(curve{v, label(v, index), true}))
		}
	}
	if !isFuzzy {
		return diag.New(errorID, "the fact %s, %s, holds no fuzzy value to draw", index, fact)
	}
	return err
}

func label(v fuzzy.Value, otherwise string) string {
	if strings.Contains(v.Name, fuzzy.Unnamed) {
		return otherwise
	}
	return v.Name
}

func addTerms(f *figure, env *clp.Environment, name string) error {
	t, err := env.Template(name)
	if err != nil {
		return err
	}
	if t.Variable == nil {
		return diag.New(errorID, "%s is not a fuzzy template, and has no terms to draw", name)
	}
	for _, term := range t.Variable.Terms() {
		name := term.Name
		if method := t.Variable.Method; method != nil && method.Sugeno && term.Set.Height() == 0 {
			name += " (computed from inputs)"
		}
		if err := f.add(curve{term, name, false}); err != nil {
			return err
		}
	}
	return nil
}

// factOf returns the fact that an address or an index stands for.
func factOf(env *clp.Environment, v clp.Value) (clp.Fact, error) {
	if fact, ok := v.Fact(); ok {
		return fact, nil
	}
	if fact, ok := env.FindFact(v.Int()); ok && v.Kind() == clp.KindInteger {
		return fact, nil
	}
	return clp.Fact{}, diag.New(errorID, "there is no fact f-%d to draw", v.Int())
}
