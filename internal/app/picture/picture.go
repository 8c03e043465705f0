// Package picture draws fuzzy values as SVG and PNG pictures.
//
// It uses the canvases of gonum/plot but lays out the axes itself: importing
// the package plot would link twelve fonts and parse them at every start.
package picture

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/value"
)

const errorID = "FUZZYPLOT2"

// Functions returns the functions of the package for an environment.
func Functions(env *clp.Environment) []clp.Function {
	return []clp.Function{{
		Name: "save-fuzzy-plot", Family: "Fuzzy values",
		Params: []clp.Param{
			{Name: "file", Kinds: []clp.Kind{clp.KindString, clp.KindSymbol}},
			{Name: "value-or-template", Kinds: []clp.Kind{clp.KindFuzzy, clp.KindFactAddress, clp.KindInteger, clp.KindSymbol}, Repeated: true},
		},
		Help: "Draws fuzzy values, fuzzy facts and the terms of fuzzy templates in a file whose name ends in .svg or .png.",
		Example: "(deftemplate heat 0 100 C ((low (z 20 60)) (high (s 40 80))))\n" +
			`(save-fuzzy-plot "heat.svg" heat (create-fuzzy-value heat very high))`,
		Body: func(_ context.Context, args []clp.Value) (clp.Value, error) {
			return clp.Bool(true), save(env, args[0].Text(), args[1:])
		},
	}}
}

func save(env *clp.Environment, name string, subjects []clp.Value) error {
	path, err := env.Path(name)
	if err != nil {
		return err
	}
	render := map[string]func(*figure) ([]byte, error){".svg": (*figure).svg, ".png": (*figure).png}[strings.ToLower(filepath.Ext(name))]
	if render == nil {
		return diag.New(errorID, "the name %s does not say what kind of picture to save", name).WithHint("end it in .svg or .png")
	}
	f, err := newFigure()
	for i := 0; err == nil && i < len(subjects); i++ {
		err = addSubject(f, env, subjects[i])
	}
	if err != nil {
		return err
	}
	picture, err := render(f)
	if err == nil {
		err = disk.Replace(path, picture)
	}
	if err != nil {
		return diag.New(errorID, "cannot save %s: %w", name, disk.Reason(err))
	}
	return nil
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
		if err := f.add(curve{term, term.Name, false}); err != nil {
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
	for fact := range env.Facts() {
		if fact.Index() == v.Int() {
			return fact, nil
		}
	}
	return clp.Fact{}, diag.New(errorID, "there is no fact f-%d to draw", v.Int())
}
