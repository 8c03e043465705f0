package clp

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/rules/rule"
	"fuzzyclips/internal/value"
)

// An Answer is the number that the rules have concluded for a fuzzy template.
type Answer struct {
	Module, Template string
	// Concluded is false, and the numbers are 0, if no rule applied.
	Concluded bool
	// Crisp is as in a [Conclusion].
	Crisp, Certainty float64
}

// Answers has an entry for each fuzzy template that rules conclude, in order
// of definition.
type Answers []Answer

// Of returns the answer for a template, whose name may be qualified with its
// module. The error wraps [ErrNoConclusion] if no rule applied.
func (all Answers) Of(template string) (Answer, error) {
	module, name, qualified := strings.Cut(template, "::")
	if !qualified {
		name = template
	}
	i := slices.IndexFunc(all, func(a Answer) bool { return a.Template == name && (!qualified || a.Module == module) })
	switch {
	case i >= 0 && all[i].Concluded:
		return all[i], nil
	case i >= 0:
		return all[i], noConclusion(template)
	}
	names := make([]string, len(all))
	for i, a := range all {
		names[i] = a.Template
	}
	return Answer{}, hostError("there is no answer for %s", template).
		Choices(name, "fuzzy templates that rules conclude", names)
}

// A MissingInputsError says that the rules test something that was not given,
// and that no deffacts or rule supplies.
type MissingInputsError struct {
	// Names holds templates and slots, as [Environment.Inputs] writes them.
	Names []string
}

// Error implements the error interface.
func (e *MissingInputsError) Error() string {
	return "the rules test " + diag.List(e.Names) + ", which no input, deffacts or rule supplies"
}

// Infer gives the rules some inputs and returns what they conclude. It resets
// the environment, asserts the inputs in order, and runs, so no call depends on
// an earlier one. The facts stay, for [Environment.FactsOf] and [Environment.Why].
//
// An input must name a template that the program has, in any module. A fuzzy
// one takes the place of what a deffacts says. Besides a number, a fuzzy
// template or slot takes a symbol or string such as "warm" or "very warm". A
// string stands for the symbol with its text, or the reverse, if the rules
// compare its field only with that one.
//
// Two errors come with answers: a [*MissingInputsError], if those rest on only
// a part of what the rules test, and an [*ExitError].
func (e *Environment) Infer(ctx context.Context, inputs ...Statement) (Answers, error) {
	var answers Answers
	var missing error
	err := e.do(ctx, func() (err error) {
		answers, missing, err = e.infer(inputs, withVariables)
		return err
	})
	if _, exited := errors.AsType[*ExitError](err); exited {
		return answers, errors.Join(err, missing)
	} else if err != nil {
		return nil, err
	}
	return answers, missing
}

// infer is the one step behind [Environment.Infer], the function infer, and tables.
func (e *Environment) infer(inputs []Statement, scope resetScope) (answers Answers, missing, err error) {
	if e.rules.Running() || e.resetting {
		return nil, nil, diag.New(inferID, "infer resets and runs, and so cannot be called during a reset or a run")
	}
	templates := make([]*facts.Template, 0, usualInputs)
	for i := range inputs {
		t, err := e.inputTemplate(&inputs[i])
		if err != nil {
			return nil, nil, err
		}
		if t.Variable != nil && slices.Contains(templates, t) {
			return nil, nil, diag.New(inferID, "the input %s is given twice", t.Name)
		}
		templates = append(templates, t)
	}
	err = e.resetTo(scope)
	for i := 0; err == nil && i < len(inputs); i++ {
		err = e.supply(&inputs[i], templates[i])
	}
	if err == nil {
		_, err = e.rules.Run(rule.Plan{Limit: rule.Unlimited})
	}
	return e.answers(), e.missing(inputs, templates), err
}

const (
	inferID = "FUZZYINFER1"
	// usualInputs is how many fit on the stack.
	usualInputs = 16
)

func (e *Environment) inputTemplate(s *Statement) (*facts.Template, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	return e.templateAnywhere(s.template)
}

// templateAnywhere goes by what MAIN sees, and failing that by all the modules.
func (e *Environment) templateAnywhere(name string) (*facts.Template, error) {
	if strings.Contains(name, "::") {
		return e.facts.Templates.Require(name)
	}
	if t, ok := e.facts.Templates.Visible(e.m.Modules.Main(), name).(*facts.Template); ok {
		return t, nil
	}
	found := slices.DeleteFunc(e.facts.Templates.All(), func(t *facts.Template) bool { return t.Name != name })
	switch len(found) {
	case 0:
		return nil, diag.New("PRNTUTIL1", "the program has no template %s", name).Choices(name, "inputs", e.Inputs())
	case 1:
		return found[0], nil
	}
	return nil, diag.New(inferID, "%s could be %s or %s", name, found[0].QualifiedName(), found[1].QualifiedName()).
		WithHint("write one of those")
}

// supply asserts an input. That of a fuzzy template replaces the earlier value.
func (e *Environment) supply(s *Statement, t *facts.Template) error {
	if t.Removed() {
		return diag.New(inferID, "the template %s was deleted before its input could be asserted", t.Name)
	}
	s, err := e.withTerms(s, t)
	if err != nil {
		return err
	}
	room := e.m.Push(max(len(s.fields), len(t.Slots)))
	defer e.m.Pop(room)
	values, err := e.valuesOf(s, t, room[:0])
	if err != nil {
		return err
	}
	e.respell(t, values)
	if t.Variable != nil && t.Len() > 0 {
		err = e.retractAll(t)
	}
	_, assertErr := e.assert(t, values, s.certainty)
	return diag.Chain(err, assertErr)
}

// withTerms returns s, or a copy with fuzzy values for the terms in it.
func (e *Environment) withTerms(s *Statement, t *facts.Template) (*Statement, error) {
	for i := 0; t.HasFuzzy() && i < len(t.Slots); i++ {
		slot := &t.Slots[i]
		given := s.slots[slot.Name]
		if len(s.fields) == 1 {
			given = s.fields[0]
		}
		if slot.Fuzzy == nil || !given.v.Is(value.Lexemes) {
			continue
		}
		term, err := e.linguistic(slot.Fuzzy, given.Text())
		if err != nil {
			return nil, err
		}
		s = new(*s)
		if s.slotted {
			s.slots = maps.Clone(s.slots)
			s.slots[slot.Name] = Value{v: term}
		} else {
			s.fields = []Value{{v: term}}
		}
	}
	return s, nil
}

func (e *Environment) retractAll(t *facts.Template) (err error) {
	for old := range t.Facts() {
		err = diag.Chain(err, e.facts.Base.Retract(old))
	}
	return err
}

func (e *Environment) answers() Answers {
	outputs := e.index().Roles().FuzzyOutputs
	answers := make(Answers, len(outputs))
	for i, u := range outputs {
		t := u.Template
		r := e.readOutput(t, 0)
		answers[i] = Answer{t.Module.Name, t.Name, r.concluded, r.crisp, r.certainty}
	}
	return answers
}

// missing returns a [*MissingInputsError] or nil. What has facts after the run
// was supplied, if in a way that the program's text does not show.
func (e *Environment) missing(inputs []Statement, given []*facts.Template) error {
	ix, main := e.index(), e.m.Modules.Main()
	var names []string
	for _, u := range ix.Roles().Needed {
		if !slices.Contains(given, u.Template) && u.Template.Len() == 0 {
			names = append(names, u.Template.NameFrom(main))
		}
	}
	for i, t := range given {
		if !inputs[i].slotted {
			continue
		}
		u := ix.Relation(t)
		for s := range t.Slots {
			if !u.IsInputSlot(s) || !inputs[i].slots[t.Slots[s].Name].v.IsVoid() {
				continue
			}
			if name := t.NameFrom(main) + "." + t.Slots[s].Name; !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	if names == nil {
		return nil
	}
	return &MissingInputsError{names}
}
