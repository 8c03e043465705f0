package clp

import (
	"errors"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

func (e *Environment) inferFunction() eval.Function {
	input := eval.Rest("input", value.Values).Naming(eval.InputName)
	inTurn := func(_ []reader.Node, i int) (eval.Param, bool) {
		return [...]eval.Param{input, eval.Rest("value", value.Values)}[i%2], true
	}
	return eval.Function{
		Name: "infer", Effects: eval.Changes | eval.Resets | eval.Asserts | eval.Runs | eval.Prints, Syntax: "(infer [NAME VALUE]...)", Params: eval.Params(input), ParamFor: inTurn,
		Result: value.Voids, Body: e.inferCommand, Yields: true,
		Help: "Tries the rules on one set of inputs, and prints the number and certainty of each fuzzy conclusion. Give " +
			"the name of each input, a template or TEMPLATE.SLOT, and then its value; a fuzzy one takes a number or " +
			"a term. It resets first, and leaves the facts for why and for plots.",
		Example: "(deftemplate heat 0 50 ((hot (20 0) (40 1))))\n(deftemplate fan 0 100 ((fast (40 0) (100 1))))\n" +
			"(defrule cool (heat hot) => (assert (fan fast)))\n(infer heat 38)",
	}
}

func (e *Environment) inferCommand(c eval.Call) (value.Value, error) {
	inputs, err := e.statementsIn(c)
	if err != nil {
		return eval.Fail(err)
	}
	answers, missing, err := e.infer(inputs)
	if err != nil {
		return eval.Fail(err)
	}
	if missing, ok := errors.AsType[*MissingInputsError](missing); ok {
		c.Report(diag.Warn(c.Site.Pos, "FUZZYINFER2", "%w", missing).WithHint("the inputs are %s", diag.List(e.Inputs())))
	}
	return value.Void, e.printAnswers(answers)
}

// statementsIn pairs the arguments. The slots of a template make one fact.
func (e *Environment) statementsIn(c eval.Call) (inputs []Statement, err error) {
	for i := 0; i < len(c.Args); i += 2 {
		if !c.Args[i].Is(value.Lexemes) {
			return nil, c.BadArg(i, "the name of an input").WithHint("give names and values in turn: (infer heat 38 humidity 40)")
		}
		t, slot, err := e.inputPlace(c.Args[i].Text())
		if err == nil && i+1 == len(c.Args) {
			err = diag.New(inferID, "the input %s has no value", c.Args[i].Text()).WithHint("give names and values in turn: (infer heat 38 humidity 40)")
		}
		if err != nil {
			return nil, c.AtArg(i, err)
		}
		name, v := t.QualifiedName(), e.wrap(c.Args[i+1])
		if slot == "" {
			inputs = append(inputs, Ordered(name, v))
			continue
		}
		at := slices.IndexFunc(inputs, func(s Statement) bool { return s.template == name })
		if at < 0 {
			at, inputs = len(inputs), append(inputs, Slotted(name, make(Slots)))
		}
		if _, given := inputs[at].slots[slot]; given {
			return nil, c.AtArg(i, diag.New(inferID, "the input %s is given twice", c.Args[i].Text()))
		}
		inputs[at].slots[slot] = v
	}
	return inputs, nil
}

// inputPlace resolves TEMPLATE or TEMPLATE.SLOT.
func (e *Environment) inputPlace(name string) (t *facts.Template, slot string, err error) {
	t, err = e.templateAnywhere(name)
	if dot := strings.LastIndexByte(name, '.'); err != nil && dot > 0 {
		if t, slotErr := e.templateAnywhere(name[:dot]); slotErr == nil && !t.Ordered && t.Variable == nil {
			return t, name[dot+1:], nil
		}
	}
	if err == nil && !t.Ordered && t.Variable == nil && len(t.Slots) > 0 {
		err = diag.New(inferID, "%s has slots, and each is an input of its own", name).WithHint("write %s.%s VALUE", name, t.Slots[0].Name)
	}
	return t, "", err
}

// printAnswers gives the other facts that were concluded only if no fuzzy
// template was, since they are mostly steps on the way.
func (e *Environment) printAnswers(answers Answers) error {
	roles, out := e.index().Roles(), e.m.IO.Out
	for i, a := range answers {
		u := roles.FuzzyOutputs[i]
		if !a.Concluded {
			if err := e.printNoConclusion(u); err != nil {
				return err
			}
			continue
		}
		number := strings.TrimSpace(value.Float(a.Crisp).String() + " " + u.Template.Variable.Units)
		if u.Template.Len() == 0 {
			number += " by default"
		}
		out.Printf("%s = %s  CF %.2f\n", u.Template.NameFrom(e.m.Modules.Main()), number, a.Certainty)
	}
	if slices.ContainsFunc(answers, func(a Answer) bool { return a.Concluded }) || e.printConcludedFacts() || len(answers) > 0 {
		return nil
	}
	outputs := roles.Outputs
	if len(outputs) == 0 {
		out.Print("nothing was concluded, since no rule asserts a fact\n")
	}
	for _, u := range outputs {
		if err := e.printNoConclusion(u); err != nil {
			return err
		}
	}
	return nil
}

func (e *Environment) printConcludedFacts() (printed bool) {
	for f := range e.facts.Base.All() {
		if t := f.Template(); t.Variable == nil && e.index().Relation(t).IsOutput() {
			e.m.IO.Out.Printf("%s  CF %.2f\n", f, f.Certainty())
			printed = true
		}
	}
	return printed
}

func (e *Environment) printNoConclusion(u *index.Relation) error {
	out := e.m.IO.Out
	out.Printf("nothing was concluded about %s\n", u.Template.NameFrom(e.m.Modules.Main()))
	lines, err := e.explainer.WhyNone(u.Template)
	for _, line := range lines {
		out.Prose(line.String())
	}
	if len(u.Retracters) > 0 {
		out.Prose("  outputs are read when the run ends, so one that has been retracted is lost")
	}
	return err
}
