package clp

import (
	"errors"
	"slices"
	"strings"

	"fuzzyclips/facts"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/inspect/index"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/rules/factlang"
	"fuzzyclips/internal/syntax"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

const withFan = "(deftemplate heat 0 50 ((hot (20 0) (40 1))))\n(deftemplate fan 0 100 ((fast (40 0) (100 1))))\n" +
	"(defrule cool (heat hot) => (assert (fan fast)))\n"

func (e *Environment) inferFunctions() []eval.Function {
	const effects = eval.Changes | eval.Resets | eval.Asserts | eval.Runs
	input := eval.Rest("input", value.Values).Naming(eval.InputName)
	output := eval.Arg("output", value.Symbols)
	// inTurn gives the parameter at place i, where the inputs start at place first.
	inTurn := func(first int) func([]reader.Node, int) (eval.Param, bool) {
		return func(args []reader.Node, i int) (eval.Param, bool) {
			arg := new(reader.Node)
			if i < len(args) {
				arg = &args[i]
			}
			switch {
			case i < first && strings.Contains(arg.Text, "."):
				return output, true
			case i < first:
				return output.Naming(eval.FuzzyTemplateName), true
			case (i-first)%2 == 1 || syntax.IsCF(arg):
				return eval.Rest("value", value.Values), true
			}
			return input, true
		}
	}
	return []eval.Function{
		{
			Name: "infer", Syntax: "(infer [NAME VALUE [CF CERTAINTY]]...)", Effects: effects | eval.Prints, Yields: true,
			Params: eval.Params(input), ParamFor: inTurn(0), Result: value.Voids, Body: e.inferCommand,
			Help: "Tries the rules on one set of inputs. It prints the number and certainty of each fuzzy conclusion or, " +
				"if there is none, the facts that were concluded. Give the name of each input, a template or TEMPLATE.SLOT, " +
				"and then its value; a fuzzy one takes a number or a term. It resets first, and leaves the facts for why " +
				"and for plots. To get a result rather than see it, use infer-value.",
			Example: withFan + "(infer heat 38)\n(infer heat hot CF 0.6)",
		},
		{
			Name: "infer-value", Syntax: "(infer-value OUTPUT [NAME VALUE [CF CERTAINTY]]...)", Effects: effects, Yields: true,
			Params: eval.Params(output, input), ParamFor: inTurn(1), Result: value.Floats, KeepsGlobals: true,
			Body: e.inferValue,
			Help: "Is infer for a simulation: it prints nothing, and gives the number for one fuzzy OUTPUT, a template or " +
				"TEMPLATE.SLOT. Its reset leaves the globals as they are. It is an error if nothing is concluded, " +
				"unless the template declares a default.",
			Example: withFan + "(infer-value fan heat 38)",
		},
	}
}

func (e *Environment) inferCommand(c eval.Call) (value.Value, error) {
	answers, err := e.inferFrom(c, 0, withVariables)
	if err != nil {
		return eval.Fail(err)
	}
	return value.Void, e.printAnswers(answers)
}

func (e *Environment) inferValue(c eval.Call) (value.Value, error) {
	name := c.Args[0].Text()
	t, slot, err := e.fuzzyPlace(name)
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	if _, err := e.inferFrom(c, 1, withoutVariables); err != nil {
		return eval.Fail(err)
	}
	if r := e.readOutput(t, slot); r.concluded {
		return value.Float(r.crisp), nil
	}
	return eval.Fail(diag.New("FUZZYINFER3", "nothing was concluded about %s", name).
		WithHint("(why-not %s) tells why; (declare (default NUMBER)) in the fuzzy deftemplate gives a result for this case", t.Name))
}

// inferFrom infers from the arguments of a call, from the one at first on.
func (e *Environment) inferFrom(c eval.Call, first int, scope resetScope) (Answers, error) {
	inputs, err := e.statementsIn(c, first)
	if err != nil {
		return nil, err
	}
	answers, missing, err := e.infer(inputs, scope)
	if missing, ok := errors.AsType[*MissingInputsError](missing); ok && err == nil {
		c.Report(diag.Warn(c.Site.Pos, "FUZZYINFER2", "%w", missing).WithHint("the inputs are %s", diag.List(e.Inputs())))
	}
	if d, ok := errors.AsType[*Error](err); ok && d.ID == diag.FuzzySetID && !d.Pos.IsValid() && d.Hint == "" {
		d.Hint = factlang.ClampHint
	}
	return answers, err
}

const inTurnHint = "give names and values in turn: (infer heat 38 humidity 40)"

// statementsIn pairs the arguments. A pair that starts with CF gives the certainty of the input before it.
func (e *Environment) statementsIn(c eval.Call, first int) (inputs []Statement, err error) {
	latest := -1
	for i := first; i < len(c.Args); i += 2 {
		if !c.Args[i].Is(value.Lexemes) {
			return nil, c.BadArg(i, "the name of an input").WithHint(inTurnHint)
		}
		name := c.Args[i].Text()
		t, slot, err := e.inputPlace(name)
		// A program may have a template of that name.
		isCertainty := t == nil && (name == "CF" || name == "cf")
		switch {
		case isCertainty && (latest < 0 || i+1 == len(c.Args)):
			err = diag.New(inferID, "CF stands between a value and its certainty").WithHint("write (infer fever yes CF 0.3)")
		case isCertainty:
			err = inputs[latest].doubt(c, i+1)
			latest = -1
		case err != nil:
		case i+1 == len(c.Args):
			err = diag.New(inferID, "the input %s has no value", name).WithHint(inTurnHint)
		default:
			inputs, latest, err = addInput(inputs, t, slot, e.wrap(c.Args[i+1]))
		}
		if err != nil {
			return nil, c.AtArg(i, err)
		}
	}
	return inputs, nil
}

// addInput returns the inputs with one more, and its place. The slots of a template make one fact.
func addInput(inputs []Statement, t *facts.Template, slot string, v Value) (_ []Statement, at int, err error) {
	name := t.QualifiedName()
	if slot == "" {
		return append(inputs, Ordered(name, v)), len(inputs), nil
	}
	at = slices.IndexFunc(inputs, func(s Statement) bool { return s.template == name })
	if at < 0 {
		at = len(inputs)
		inputs = append(inputs, Slotted(name, make(Slots)))
	}
	if _, given := inputs[at].slots[slot]; given {
		return nil, 0, diag.New(inferID, "the input %s.%s is given twice", t.Name, slot)
	}
	inputs[at].slots[slot] = v
	return inputs, at, nil
}

// doubt gives s the certainty in argument i. A fact is as certain as the least certain of its slots.
func (s *Statement) doubt(c eval.Call, i int) error {
	factor, err := factlang.Factor(c.Args[i])
	s.certainty = min(s.certainty, factor)
	return c.AtArg(i, err)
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
