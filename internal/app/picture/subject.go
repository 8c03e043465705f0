package picture

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/value"
)

// This file reads the arguments of save-fuzzy-plot.

func figureOf(env *clp.Environment, subjects []clp.Value) (drawing, error) {
	f := new(figure)
	var templates []string
	for _, subject := range subjects {
		var err error
		if v, isValue := subject.Fuzzy(); isValue {
			err = f.add(curve{v, label(v, "value"), true})
		} else if namesTemplate(subject) {
			templates = append(templates, subject.Text())
			err = addTerms(f, env, subject.Text())
		} else {
			err = addReferenced(f, env, subject)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, name := range templates {
		if err := addOwnFact(f, env, name); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func namesTemplate(subject clp.Value) bool {
	_, isLabel := factlang.Index(value.Symbol(subject.Text()))
	return subject.Kind() == clp.KindSymbol && !isLabel
}

// addOwnFact draws the fact of a fuzzy template, unless the call has chosen
// the values to draw among those terms.
func addOwnFact(f *figure, env *clp.Environment, template string) error {
	t, err := env.Template(template)
	if err != nil || f.hasValueOf(t.Variable) {
		return err
	}
	role := "input"
	if slices.Contains(env.Outputs(), t.Name) {
		role = "conclusion"
	}
	for fact := range env.FactsOf(template) {
		v, _ := fact.Values()[0].Fuzzy()
		if words := label(v, ""); words != "" {
			role += ": " + words
		}
		err = errors.Join(err, f.add(curve{v, role, true}))
	}
	return err
}

// addReferenced draws the fact that an address, an index or a label such as f-4 stands for.
func addReferenced(f *figure, env *clp.Environment, reference clp.Value) error {
	if fact, ok := reference.Fact(); ok {
		return addFact(f, fact)
	}
	index := reference.Int()
	if reference.Kind() == clp.KindSymbol {
		index, _ = factlang.Index(value.Symbol(reference.Text()))
	}
	fact, ok := env.FindFact(index)
	if !ok || reference.Kind() == clp.KindFactAddress {
		return diag.New(errorID, "there is no fact f-%d to draw", index)
	}
	return addFact(f, fact)
}

func addFact(f *figure, fact clp.Fact) (err error) {
	index := fmt.Sprintf("f-%d", fact.Index())
	isFuzzy := false
	for _, field := range fact.Values() {
		if v, ok := field.Fuzzy(); ok {
			isFuzzy = true
			err = errors.Join(err, f.add(curve{v, label(v, index), true}))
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
