package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fuzzyclips/clp"
	"fuzzyclips/internal/diag"
)

// certaintySuffix makes the name of the column for an output's certainty.
const certaintySuffix = "_cf"

// An output is a template, or a slot of one, that is read after each run.
type output struct {
	name string
	// template is qualified with its module.
	template, slot string
	fuzzy          bool
}

// A result is the value of an output for one row.
type result struct {
	concluded bool
	values    []clp.Value
	certainty float64
}

func (s *schema) outputs(names []string) ([]output, error) {
	if len(names) == 0 {
		return nil, fmt.Errorf("no output is named; %s", s.choices())
	}
	var outputs []output
	for _, name := range names {
		o, err := s.output(trim(name))
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(outputs, func(earlier output) bool { return earlier.name == o.name }) {
			return nil, fmt.Errorf("the output %s is named twice", o.name)
		}
		outputs = append(outputs, o)
	}
	return outputs, nil
}

// output resolves TEMPLATE or TEMPLATE.SLOT.
func (s *schema) output(name string) (output, error) {
	template, slot := name, ""
	if dot := strings.LastIndex(name, "."); dot >= 0 && s.byName[fold(name)] == nil {
		template, slot = name[:dot], name[dot+1:]
	}
	t, err := s.find(template)
	if err != nil {
		return output{}, err
	} else if t == nil {
		return output{}, fmt.Errorf("there is no output %q%s; %s", name, suggestion(template, s.names), s.choices())
	}
	o := output{name: name, template: qualified(*t), slot: slot, fuzzy: t.Variable != nil}
	var choices []string
	for _, s := range t.Slots {
		if s.Name == slot {
			return o, nil
		}
		choices = append(choices, t.Name+"."+s.Name)
	}
	switch {
	case slot == "" && len(choices) <= 1:
		return o, nil
	case len(choices) == 0:
		return o, fmt.Errorf("there is no output %q, since %s has no slots", name, t.Name)
	}
	return o, fmt.Errorf("the output %q must name a slot: %s", name, diag.List(choices))
}

func suggestion(name string, known []string) string {
	if near := diag.Nearest(name, known); near != "" {
		return " (did you mean " + near + "?)"
	}
	return ""
}

// read takes, of several facts, the most certain, and of those the newest.
func (o output) read(env *clp.Environment) (result, error) {
	if o.fuzzy {
		c, err := env.Output(o.template)
		if errors.Is(err, clp.ErrNoConclusion) {
			return result{}, nil
		}
		return result{true, []clp.Value{clp.Float(c.Crisp)}, c.Certainty}, err
	}
	var best clp.Fact
	for f := range env.FactsOf(o.template) {
		if f.Certainty() >= best.Certainty() {
			best = f
		}
	}
	if best.Retracted() {
		return result{}, nil
	}
	values := best.Values()
	if o.slot != "" {
		values = []clp.Value{best.Slot(o.slot)}
	} else if len(values) == 0 {
		values = []clp.Value{clp.Bool(true)}
	}
	if v, ok := values[0].Fuzzy(); ok {
		return result{v.Set.Height() > 0, []clp.Value{clp.Float(v.Variable.Defuzzify(v.Set))}, best.Certainty()}, nil
	}
	return result{true, clp.Multifield(values...).Items(), best.Certainty()}, nil
}

// plainText returns a value as printout shows it.
func plainText(v clp.Value) string {
	if v.Kind() == clp.KindString {
		return v.Text()
	}
	return v.String()
}
