package picture

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"fuzzyclips/clp"
	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/app/surface"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/budget"
)

// A probe reads one output of a program for any values of one or two inputs.
// It runs a copy of the program, so the user's facts and agenda stay as they are.
type probe struct {
	env    *clp.Environment
	output string
	// outputTitle is for an axis, and isFuzzy is false for a fact that holds a number.
	outputTitle string
	isFuzzy     bool
	// inputs starts with those that vary, each of which has an axis.
	inputs []input
	axes   []axis
}

// An input is a template, or a slot of one, with its present value.
type input struct {
	name, template, slot string
	value                clp.Value
}

// newProbe takes the arguments INPUT [INPUT] [NAME VALUE]...
func newProbe(ctx context.Context, env *clp.Environment, output string, args []clp.Value) (*probe, error) {
	t, err := env.Template(output)
	if err != nil {
		return nil, err
	}
	p := &probe{output: output, outputTitle: caption(t.Name), isFuzzy: t.Variable != nil}
	if p.isFuzzy {
		p.outputTitle = titleOf(t.Name, t.Variable)
	}
	if err := p.addInputs(env, args); err != nil {
		return nil, err
	}
	p.env, err = surface.Copy(ctx, env)
	if err != nil {
		return nil, err
	}
	return p, p.env.ApplySettings(ctx, clp.Settings{"explain": clp.Bool(false)})
}

func (p *probe) addInputs(env *clp.Environment, args []clp.Value) error {
	lengths := []vg.Length{plotWidth, surfaceHeight}
	varied := 2 - len(args)%2
	for i, name := range args[:varied] {
		variable, err := p.addInput(env, name, clp.Value{})
		if err != nil {
			return err
		}
		if variable == nil {
			return diag.New(errorID, "%s is not fuzzy, and has no range to draw over", name.Text())
		}
		p.axes = append(p.axes, axis{variable.Universe, titleOf(name.Text(), variable), lengths[i]})
	}
	for held := range slices.Chunk(args[varied:], 2) {
		if _, err := p.addInput(env, held[0], held[1]); err != nil {
			return err
		}
	}
	return nil
}

// addInput returns the input's variable, if it is fuzzy.
func (p *probe) addInput(env *clp.Environment, name, value clp.Value) (*fuzzy.Variable, error) {
	in, variable, err := inputNamed(env, name)
	if err != nil {
		return nil, err
	}
	if in.name == p.output || slices.ContainsFunc(p.inputs, func(other input) bool { return other.name == in.name }) {
		return nil, diag.New(errorID, "%s is named twice", in.name)
	}
	in.value = value
	p.inputs = append(p.inputs, in)
	return variable, nil
}

// close frees the memory of the copy at once. After a runaway it would
// otherwise count against the user's next command.
func (p *probe) close() {
	_ = p.env.Clear() // Nothing is running in it.
}

// inputNamed takes TEMPLATE or TEMPLATE.SLOT, and gives its variable if it is fuzzy.
func inputNamed(env *clp.Environment, name clp.Value) (input, *fuzzy.Variable, error) {
	if name.Kind() != clp.KindSymbol {
		return input{}, nil, diag.New(errorID, "expected the name of an input, found %s", name).
			WithHint("write (save-surface-plot FILE OUTPUT INPUT [INPUT] [NAME VALUE]...)")
	}
	in := input{name: name.Text(), template: name.Text()}
	if t, err := env.Template(in.name); err == nil {
		return in, t.Variable, nil
	}
	in.template, in.slot, _ = strings.Cut(in.name, ".")
	t, _ := env.Template(in.template) // If there is none, it has no slots.
	if i := slices.IndexFunc(t.Slots, func(s clp.Slot) bool { return s.Name == in.slot }); i >= 0 {
		return in, t.Slots[i].Variable, nil
	}
	return in, nil, diag.New(errorID, "the program has no input %s", in.name).Choices(in.name, "inputs", env.Inputs())
}

// statements makes one fact of the slots of each template.
func (p *probe) statements() (all []clp.Statement) {
	slots := make(map[string]clp.Slots)
	for _, in := range p.inputs {
		switch {
		case in.slot == "":
			all = append(all, clp.Ordered(in.template, in.value))
		case slots[in.template] == nil:
			slots[in.template] = clp.Slots{in.slot: in.value}
			all = append(all, clp.Slotted(in.template, slots[in.template]))
		default:
			slots[in.template][in.slot] = in.value
		}
	}
	return all
}

// equations returns some of the inputs as NAME = VALUE.
func equations(inputs []input) (all []string) {
	for _, in := range inputs {
		text := in.value.String()
		if in.value.Kind() == clp.KindFloat {
			text = fmt.Sprintf("%.6g", in.value.Float())
		}
		all = append(all, caption(in.name+" = "+text))
	}
	return all
}

// read returns the output for values of the varied inputs, or NaN if no rule gives it one.
func (p *probe) read(ctx context.Context, values []float64) (float64, error) {
	for i, x := range values {
		p.inputs[i].value = clp.Float(x)
	}
	answers, err := p.env.Infer(ctx, p.statements()...)
	missing, lacksInputs := errors.AsType[*clp.MissingInputsError](err)
	if err != nil && !lacksInputs {
		return 0, p.failure(err)
	}
	result, err := p.result(answers)
	if err == nil && lacksInputs {
		err = diag.New(errorID, "%w", missing).
			WithHint("end the call with a value for each, as in %s 0", missing.Names[0])
	}
	return result, err
}

// result is the answer or, where the rules defuzzify for themselves, the number in the newest fact.
func (p *probe) result(answers clp.Answers) (float64, error) {
	if p.isFuzzy {
		answer, err := answers.Of(p.output)
		// A default has no certainty.
		if errors.Is(err, clp.ErrNoConclusion) || err == nil && answer.Certainty == 0 {
			return math.NaN(), nil
		}
		return answer.Crisp, err
	}
	result := math.NaN()
	for fact := range p.env.FactsOf(p.output) {
		number, isNumber := surface.NumberIn(fact)
		if !isNumber {
			return 0, diag.New(errorID, "the output %s holds neither a fuzzy value nor just one number", fact)
		}
		result = number
	}
	return result, nil
}

// failure says for which inputs the rules failed. An exit must not end the user's session.
func (p *probe) failure(err error) error {
	where := strings.Join(equations(p.inputs[:len(p.axes)]), " and ")
	if _, exited := errors.AsType[*clp.ExitError](err); exited {
		return diag.New(errorID, "the rules call exit for %s", where)
	}
	d := diag.From(err)
	if errors.Is(d, budget.ErrExceeded) {
		// The hint says what has piled up in the copy. With this cause, the
		// user's environment would replace it by one about its own facts.
		d = d.WithCause(nil)
	}
	if d.Pos.IsValid() && d.ID != diag.InterruptID {
		d.Message += ", for " + where
	}
	return d
}
